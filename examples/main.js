import { product } from "./shop.js";

// Put the cursor between the braces, and press Ctrl+Space or Ctrl+Shift+Space.
product({});

// Fills the cache ahead of the tests, so that CI can tell a failed download from a failed test.
import { installVSCode } from "./install";

installVSCode();

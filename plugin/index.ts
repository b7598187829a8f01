import { serveJobs } from "./tsserver/background/worker";
import { createPlugin } from "./tsserver/plugin";

// tsserver loads nothing but a function that is the module itself.
module.exports = createPlugin;

serveJobs();

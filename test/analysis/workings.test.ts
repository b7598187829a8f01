// Keys that a library looks at for its own sake, and that no caller gives.
import { library, optionsTable } from "../support/table";

const published = (body: string) => library(`module.exports = function (o) { ${body} };`);

optionsTable({
  "a test for a promise": [published(`if (o.then && o.catch) return wait(); use(o.size);`), "size"],
  "`catch` alone is an option": [published(`use(o.catch);`), "catch"],
  "an empty name": [published(`for (const key in o) if (key === "") use(o[key]); use(o[""], o.size);`), "size"],
});

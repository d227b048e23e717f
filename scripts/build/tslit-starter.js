// Python and a worker thread each take longer to start than the main thread does to load and find a test. An import runs
// in its turn, so nothing that a later one needs is loaded before an earlier one has done its work.
import "./start-python.js";
import "./start-worker.js";
import "./starter.js";

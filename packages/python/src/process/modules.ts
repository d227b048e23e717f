import tslit_channel from "../python/tslit_channel.py?inline";
import tslit_evaluator from "../python/tslit_evaluator.py?inline";
import tslit_guard from "../python/tslit_guard.py?inline";
import tslit_imports from "../python/tslit_imports.py?inline";
import tslit_job from "../python/tslit_job.py?inline";
import tslit_keeper from "../python/tslit_keeper.py?inline";
import tslit_late_imports from "../python/tslit_late_imports.py?inline";
import tslit_lit_config from "../python/tslit_lit_config.py?inline";
import tslit_lit_package from "../python/tslit_lit_package.py?inline";
import tslit_main from "../python/tslit_main.py?inline";
import tslit_pool from "../python/tslit_pool.py?inline";
import tslit_processes from "../python/tslit_processes.py?inline";
import tslit_relay from "../python/tslit_relay.py?inline";
import tslit_results from "../python/tslit_results.py?inline";
import tslit_settings from "../python/tslit_settings.py?inline";
import tslit_side_effects from "../python/tslit_side_effects.py?inline";
import tslit_stand_ins from "../python/tslit_stand_ins.py?inline";
import tslit_tests from "../python/tslit_tests.py?inline";
import tslit_worker from "../python/tslit_worker.py?inline";

/** The source of each of our Python modules. Python compiles one only when it imports it. */
export const modules = {
  tslit_channel,
  tslit_evaluator,
  tslit_guard,
  tslit_imports,
  tslit_job,
  tslit_keeper,
  tslit_late_imports,
  tslit_lit_config,
  tslit_lit_package,
  tslit_main,
  tslit_pool,
  tslit_processes,
  tslit_relay,
  tslit_results,
  tslit_settings,
  tslit_side_effects,
  tslit_stand_ins,
  tslit_tests,
  tslit_worker,
};

cmake_minimum_required(VERSION 3.20)
project(rpn C)

add_executable(rpn rpn.c)

set(TSLIT tslit CACHE STRING "The command that starts tslit, as a list")

# The site config tells the suite where this build put things.
file(GENERATE OUTPUT test/lit.site.cfg.ts CONTENT "\
export default async (config, lit) => {
  config.testExecRoot = \".\";
  config.data.rpn = \"$<TARGET_FILE:rpn>\";
  await lit.loadConfig(config, \"${CMAKE_CURRENT_SOURCE_DIR}/test/lit.cfg.ts\");
};
")

add_custom_target(check COMMAND ${TSLIT} -sv ${CMAKE_CURRENT_BINARY_DIR}/test DEPENDS rpn USES_TERMINAL VERBATIM)

# Builds the test program if it is out of date, and runs it. The arguments are tslit's command: sh run.sh tslit -v
set -e
here=$(dirname "$0")
program="$here/Output/MathTests"
if [ ! -x "$program" ] || [ "$here/math_test.cpp" -nt "$program" ]; then
  mkdir -p "$here/Output"
  "${CXX:-g++}" -std=c++17 "$here/math_test.cpp" -lgtest -lgtest_main -pthread -o "$program"
fi
exec "$@" "$here"

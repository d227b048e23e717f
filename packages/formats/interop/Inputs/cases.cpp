// One program for every GoogleTest scenario. SCENARIO chooses the cases, so that it is compiled only once.
#include <gtest/gtest.h>
#include <unistd.h>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <string>

namespace {

const std::string scenario = getenv("SCENARIO") ? getenv("SCENARIO") : "";
using Body = std::function<void()>;

template <typename Fixture> struct Case : Fixture {
  Body body;
  explicit Case(Body body) : body(body) {}
  void TestBody() override { body(); }
};

template <typename Fixture = testing::Test> void add(const char *suite, std::string name, Body body = [] {}) {
  testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, __FILE__, __LINE__,
                        [=]() -> Fixture * { return new Case<Fixture>(body); });
}

/// The case in question, between two that pass.
template <typename Fixture = testing::Test> void addBetween(Body body) {
  add("A", "Before");
  add<Fixture>("B", "Subject", body);
  add("C", "After");
}

struct FailsInSetUp : testing::Test {
  static void SetUpTestSuite() { FAIL() << "no database"; }
};
struct CrashesInSetUp : testing::Test {
  static void SetUpTestSuite() { abort(); }
};
struct SkipsAll : testing::Environment {
  void SetUp() override { GTEST_SKIP(); }
};
struct FailsAtEnd : testing::Environment {
  void TearDown() override { FAIL() << "dirty at the end"; }
};

template <typename T> struct Typed : testing::Test {};
struct Param : testing::TestWithParam<int> {};
using Types = testing::Types<int, char>;

int touched = 0;
bool spoilsReport = false;
void *volatile leaked;

} // namespace

TYPED_TEST_SUITE(Typed, Types);
TYPED_TEST(Typed, IsWide) { EXPECT_TRUE(scenario != "mixed" || sizeof(TypeParam) > 1); }
TEST_P(Param, IsOdd) { EXPECT_TRUE(scenario != "mixed" || GetParam() % 2); }
INSTANTIATE_TEST_SUITE_P(Small, Param, testing::Values(1, 2));

int main(int argc, char **argv) {
  testing::InitGoogleTest(&argc, argv);
  const bool lists = testing::GTEST_FLAG(list_tests);
  const auto is = [](const char *name) { return scenario == name || scenario == std::string("silent-") + name; };

  if (scenario.rfind("silent-", 0) == 0) {
    auto &listeners = testing::UnitTest::GetInstance()->listeners();
    delete listeners.Release(listeners.default_result_printer());
  }
  if (is("mixed")) {
    add("Math", "Ok");
    add("Math", "Bad", [] { printf("some context\n"); EXPECT_EQ(1, 2); });
    add("Math", "Skip", [] { GTEST_SKIP(); });
    add("Math", "DISABLED_Off");
    add("Math", "Not_DISABLED_Really");
    add("DISABLED_Suite", "Off");
    add("Odd", "std::less-equal*");
    add("MathDeathTest", "Dies", [] { EXPECT_DEATH(abort(), ""); });
  }
  if (is("many"))
    for (int index = 0; index < 10000; index++) add("Many", "Case" + std::to_string(index));
  if (is("crash")) addBetween([] { printf("last words"); fflush(stdout); abort(); });
  if (is("exit")) addBetween([] { exit(0); });
  if (is("hang")) addBetween([] { pause(); });
  if (is("leak") || is("leak-and-failure")) addBetween([] { leaked = malloc(64); leaked = nullptr; });
  if (is("leak-and-failure")) add("D", "Bad", [] { FAIL(); });
  if (is("bad-json")) addBetween([] { spoilsReport = true; });
  if (is("set-up-fails")) addBetween<FailsInSetUp>([] {});
  if (is("set-up-crashes")) addBetween<CrashesInSetUp>([] {});
  if (is("together"))
    for (const char *name : {"First", "Second"}) add(name, "Touches", [] { touched++; });
  if (is("environment-skips")) testing::AddGlobalTestEnvironment(new SkipsAll);
  if (is("environment-fails")) testing::AddGlobalTestEnvironment(new FailsAtEnd);
  if (is("own-filter") && !lists) testing::GTEST_FLAG(filter) = "Typed*";
  if (is("cannot-list")) return fprintf(stderr, "no licence\n"), 3;

  const int status = RUN_ALL_TESTS();
  if (spoilsReport) std::ofstream(testing::GTEST_FLAG(output).substr(sizeof "json:" - 1)) << "{ oops";
  return touched == 2 || (is("always-fails") && !lists) ? 9 : status;
}

load(":tslit.bzl", "tslit_test")

tslit_test(
    name = "suite",
    size = "small",
    config = "test/lit.cfg.ts",
    data = glob(["test/*.test"]),
    shard_count = 3,
)

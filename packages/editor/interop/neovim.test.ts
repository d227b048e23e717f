// The real Neovim, set up with the lines that docs/editors.md gives.
import { which } from "@tslit/base";
import { config, execute, project, readFile, ROOT, withProgramsOnPath } from "../../e2e/support/project.ts";

const [, SETUP] = /```lua\n([^]*?)```/.exec(readFile(ROOT, "docs/editors.md"));

const SESSION = `${SETUP}
local seen = {}
local function await(condition) assert(vim.wait(300000, condition, 10)) end
local function diagnostics() return vim.diagnostic.get(0) end
vim.cmd.edit("a.ll")
await(function() return #diagnostics() > 0 end)
seen.finding = { diagnostics()[1].lnum + 1, diagnostics()[1].code }

vim.api.nvim_win_set_cursor(0, { 3, 3 })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.isPreferred end })
await(function() return #diagnostics() == 0 end)
seen.fixed = vim.fn.getline(3)

vim.fn.search("N]]")
vim.lsp.buf.definition()
await(function() return vim.fn.line(".") == 2 end)
seen.definition = vim.api.nvim_win_get_cursor(0)

await(function() return #(vim.lsp.semantic_tokens.get_at_pos(0, 0, 3) or {}) > 0 end)
seen.token = vim.lsp.semantic_tokens.get_at_pos(0, 0, 3)[1].type

vim.api.nvim_win_set_cursor(0, { 1, 3 })
vim.lsp.buf.hover()
await(function() return vim.b.lsp_floating_preview ~= nil end)
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, false))

vim.cmd("silent write")
local client = vim.lsp.get_clients()[1]
local lenses = client:request_sync("textDocument/codeLens", { textDocument = { uri = vim.uri_from_bufnr(0) } }, 300000)
client:exec_cmd(lenses.result[1].command)
await(function() return #diagnostics() > 0 end)
seen.failure = { diagnostics()[1].lnum + 1, diagnostics()[1].source }
client:stop()
await(function() return client.rpc.is_closing() and #vim.lsp.get_clients() == 0 end)
io.write(vim.json.encode(seen))
`;

test("Neovim shows a finding, fixes it, navigates, and runs the test", () => {
  const folder = project({
    "lit.cfg.ts": config('suffixes: [".ll"]'),
    "a.ll": "; RUN: seq 2 | FileCheck %s\n; CHECK: [[N:[0-9]]]\n; CHECK-NXET: [[N]]\n",
    "session.lua": SESSION,
  });
  const nvim = which("nvim", process.env.PATH);
  if (nvim === undefined) throw new Error("this test needs Neovim 0.11 or later on the PATH");
  const env = { ...withProgramsOnPath(), HOME: project() };
  const { stdout, stderr, status } = execute(folder, [nvim, "--clean", "--headless", "-l", "session.lua"], { env });
  expect({ status, stderr }).toMatchObject({ status: 0 });
  expect(JSON.parse(stdout)).toEqual({
    finding: [3, "misspelled-directive"],
    fixed: "; CHECK-NEXT: [[N]]",
    definition: [2, 11],
    token: "keyword",
    hover: expect.stringContaining(`seq 2 | FileCheck ${folder}/a.ll`),
    failure: [3, "last run"],
  });
});

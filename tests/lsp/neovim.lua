-- Opens a file, waits for a finding, hovers on it, applies its first fix, and prints what it saw as JSON.
local function run()
  local function wait(condition)
    assert(vim.wait(90000, condition, 20), "timed out")
  end
  local client = vim.lsp.start_client({
    name = "concordant",
    cmd = { vim.env.PYTHON, "-m", "concordant", "serve" },
    root_dir = vim.fn.getcwd(),
  })
  vim.cmd("edit draft.md")
  vim.lsp.buf_attach_client(0, client)
  wait(function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })

  local function ask(method, params)
    return vim.lsp.buf_request_sync(0, method, params, 90000)[client].result
  end
  local hover = ask("textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"))
  local params = vim.lsp.util.make_range_params(0, "utf-16")
  params.context = { diagnostics = {} }
  local flagged = vim.api.nvim_get_current_line():sub(found.col + 1, found.end_col)
  vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", params)[1].edit, "utf-16")
  wait(function() return #vim.diagnostic.get(0) == 0 end)
  return { flagged = flagged, hover = hover.contents.value, fixed = vim.api.nvim_get_current_line() }
end

local ok, result = pcall(run)
io.stdout:write(vim.fn.json_encode(ok and result or { error = result }))
vim.cmd("qall!")

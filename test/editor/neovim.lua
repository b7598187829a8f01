-- Uses the buffer as a person would, and writes what Neovim showed to seen.json.
local seen = {}

local function wait(what, condition)
  assert(vim.wait(120000, condition, 50), "Timed out waiting for " .. what)
end

local function popupOnce(open)
  local before = #vim.api.nvim_list_wins()
  open()
  wait("a popup", function() return #vim.api.nvim_list_wins() > before end)
  local window = vim.api.nvim_list_wins()[before + 1]
  local buffer = vim.api.nvim_win_get_buf(window)
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, "\n")
end

-- While its project loads, tsserver answers from one file alone.
local function popup(open, wanted)
  local text
  for _ = 1, 100 do
    text = popupOnce(open)
    if text:find(wanted, 1, true) then break end
    vim.wait(1000)
  end
  return text
end

local function use()
  local main = vim.api.nvim_get_current_buf()
  local function line() return vim.api.nvim_buf_get_lines(main, 1, 2, true)[1] end
  local function go(text) vim.api.nvim_win_set_cursor(0, { 2, (line():find(text, 1, true)) }) end

  -- An edit after a wide character, which Neovim sends as a range.
  local clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  wait("the server", function() return (clients()[1] or {}).initialized end)
  local column = line():find("title", 1, true) - 1
  vim.api.nvim_buf_set_text(main, 1, column, 1, column, { "catgory: 1, " })
  local function warnings() return vim.diagnostic.get(main, { severity = vim.diagnostic.severity.WARN }) end
  wait("a warning", function() return #warnings() > 0 end)
  local warning = warnings()[1]
  seen.warning = line():sub(warning.col + 1, warning.end_col) .. ": " .. warning.message

  go("title")
  seen.signature = popup(vim.lsp.buf.signature_help, "): number")
  go("max")
  seen.typescript = popup(vim.lsp.buf.hover, "): number")

  go("  }")
  local position = vim.lsp.util.make_position_params(0, clients()[1].offset_encoding)
  local list = select(2, next(vim.lsp.buf_request_sync(main, "textDocument/completion", position, 120000))).result
  local convert = vim.lsp.util.text_document_completion_list_to_complete_items
    or vim.lsp.completion._lsp_to_complete_items
  local items = convert(list, "", clients()[1].id)
  seen.completions = { items[1].word, items[2].word }

  go("catgory")
  vim.ui.select = function(choices, _, choose)
    for _, choice in ipairs(choices) do
      if vim.startswith((choice.action or choice[2]).title, "Change spelling") then return choose(choice) end
    end
  end
  vim.lsp.buf.code_action()
  wait("the fix", function() return not line():find("catgory") end)
  seen.fixed = line()

  go("title")
  vim.lsp.buf.definition()
  wait("the jump", function() return vim.fn.expand("%:t") == "page.js" end)
  seen.definition = vim.api.nvim_get_current_line()
end

seen.failure = select(2, pcall(use))
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")

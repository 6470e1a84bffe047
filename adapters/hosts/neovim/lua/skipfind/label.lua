-- Shows the count at the end of the cursor's line, while the cursor is on a match.
local M = {}

local namespace = vim.api.nvim_create_namespace("skipfind.label")
local shown = { buffer = 0, line = 0, text = "" }

vim.api.nvim_set_hl(0, "SkipfindCount", { link = "Search", default = true })

---@return boolean
local function is_on_match()
  local cursor = vim.api.nvim_win_get_cursor(0)
  local is_valid, found = pcall(vim.fn.searchpos, "", "cnz", cursor[1], 2)
  return is_valid and found[1] == cursor[1] and found[2] == cursor[2] + 1
end

function M.refresh()
  local is_wanted = vim.g.skipfind_label ~= false
    and vim.g.skipfind_label ~= 0
    and vim.v.hlsearch == 1
    and vim.api.nvim_get_mode().mode == "n"
    and vim.fn.getreg("/") ~= ""
    and is_on_match()
  local wanted = {
    buffer = vim.api.nvim_get_current_buf(),
    line = vim.fn.line(".") - 1,
    text = is_wanted and require("skipfind").status() or "",
  }
  if vim.deep_equal(wanted, shown) or wanted.text .. shown.text == "" then
    return
  end
  if shown.text ~= "" and vim.api.nvim_buf_is_valid(shown.buffer) then
    vim.api.nvim_buf_clear_namespace(shown.buffer, namespace, 0, -1)
  end
  shown = wanted
  if wanted.text ~= "" then
    vim.api.nvim_buf_set_extmark(wanted.buffer, namespace, wanted.line, 0, {
      virt_text = { { " " .. wanted.text .. " ", "SkipfindCount" } },
      virt_text_pos = "eol",
    })
  end
end

vim.api.nvim_create_autocmd("User", {
  group = vim.api.nvim_create_augroup("skipfind.label", {}),
  pattern = "SkipfindCount",
  callback = function()
    M.refresh()
  end,
})

return M

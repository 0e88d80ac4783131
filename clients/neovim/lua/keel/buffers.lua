-- Keeps open files in step with the agent's edits.
local text = require("keel.text")

local api = vim.api
local M = {}

--- A plain reload would apply a modeline that the model has just written.
---@param buffer integer
local function reload_without_modeline(buffer)
  local modeline = vim.bo[buffer].modeline
  vim.bo[buffer].modeline = false
  vim.cmd(("silent! checktime %d"):format(buffer))
  vim.bo[buffer].modeline = modeline
end

--- A command may have changed any file, so all are checked.
---@param edited { path: string }[] The files that are known to have changed.
function M.reload(edited)
  local paths = {}
  for _, location in ipairs(edited) do
    paths[vim.fn.resolve(location.path)] = true
  end
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    local name = api.nvim_buf_get_name(buffer)
    local is_open_file = api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == "" and name ~= ""
    if is_open_file then
      if not vim.bo[buffer].modified then
        reload_without_modeline(buffer)
      elseif paths[vim.fn.resolve(name)] then
        text.notify(vim.fn.fnamemodify(name, ":.") .. " was edited on disk. :edit! drops your unsaved changes.")
      end
    end
  end
end

return M

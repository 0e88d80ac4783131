-- Keeps open files in step with the agent's edits.
local text = require("keel.text")

local api = vim.api
local M = {}

--- A command may have changed any file, so all are checked.
---@param edited { path: string }[] The files that are known to have changed.
function M.reload(edited)
  local paths = {}
  for _, location in ipairs(edited) do
    paths[vim.fn.resolve(location.path)] = true
  end
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    local name = api.nvim_buf_get_name(buffer)
    if api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == "" and name ~= "" then
      if not vim.bo[buffer].modified then
        -- Reloading would apply a modeline that the model has just written.
        local modeline = vim.bo[buffer].modeline
        vim.bo[buffer].modeline = false
        vim.cmd(("silent! checktime %d"):format(buffer))
        vim.bo[buffer].modeline = modeline
      elseif paths[vim.fn.resolve(name)] then
        text.notify(vim.fn.fnamemodify(name, ":.") .. " was edited on disk. :edit! drops your unsaved changes.")
      end
    end
  end
end

return M

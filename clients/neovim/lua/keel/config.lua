---@class keel.Config
---@field cmd string[] The program, and flags that both `keel acp` and `keel audit` take.
---@field width integer Of the chat, in columns. It takes at most half of the screen.
---@field timeout number Seconds to wait for anything but a turn or an audit.
---@field audit_timeout number Seconds to wait for an audit.

local M = {}

---@type keel.Config
local defaults = { cmd = { "keel" }, width = 72, timeout = 60, audit_timeout = 600 }

---@type keel.Config
M.options = defaults

--- Raises an error if the option does not exist, or cannot have this value.
---@param name string
---@param value any
local function validate(name, value)
  if defaults[name] == nil then
    error(("keel: there is no option %s. See :help keel-setup."):format(name), 0)
  end
  if name == "cmd" then
    if type(value) ~= "table" or type(value[1]) ~= "string" then
      error("keel: cmd must be the program's path, or a list that starts with it.", 0)
    end
  elseif type(value) ~= "number" or value <= 0 then
    error(("keel: %s must be a number above 0."):format(name), 0)
  end
end

---@param given? table
function M.set(given)
  local options = vim.tbl_extend("force", defaults, given or {})
  if type(options.cmd) == "string" then
    options.cmd = { options.cmd }
  end
  for name, value in pairs(options) do
    validate(name, value)
  end
  M.options = options
end

return M

local config = require("keel.config")
local process = require("keel.process")

local M = {}

---@param level "start"|"ok"|"error"
---@param message string
local function report(level, message)
  -- Neovim 0.7 has no vim.health, and before 0.10 the names began with report_.
  local health = vim.health or require("health")
  local write = health[level] or health["report_" .. level]
  write(message)
end

---@param arguments string[]
---@return string? failure
---@return string output
local function keel(arguments)
  local lines, has_ended, failure = {}, false, "It did not end in time. Run it in a terminal to see why."
  local job = process.start(arguments, function(line)
    lines[math.min(#lines + 1, 100)] = line
  end, function(why)
    has_ended, failure = true, why
  end)
  vim.wait(config.options.timeout * 1000, function()
    return has_ended
  end, 10)
  job.stop(failure)
  return failure, table.concat(lines, "\n")
end

function M.check()
  report("start", "Keel")
  local failure, output = keel({ "--version" })
  if failure then
    return report("error", failure)
  end
  report("ok", ("%s: %s"):format(vim.fn.exepath(config.options.cmd[1]), output))
  failure, output = keel({ "doctor" })
  report(failure and "error" or "ok", "keel doctor\n" .. (output ~= "" and output or failure or ""))
end

return M

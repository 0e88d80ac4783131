-- The report of `:checkhealth keel`.
local config = require("keel.config")
local process = require("keel.process")

local M = {}

local MAX_OUTPUT_LINES = 100
local POLL_MS = 10

---@param level "start"|"ok"|"error"
---@param message string
local function report(level, message)
  -- Neovim 0.7 has no vim.health, and before 0.10 the names began with report_.
  local health = vim.health or require("health")
  local write = health[level] or health["report_" .. level]
  write(message)
end

--- Runs Keel, and waits for it to end.
---@param arguments string[]
---@return string? failure
---@return string output
local function keel(arguments)
  local lines = {}
  local has_ended = false
  local failure = "It did not end in time. Run it in a terminal to see why."

  -- Once the limit is reached, each line replaces the last, so that the final line is kept.
  local function on_line(line)
    lines[math.min(#lines + 1, MAX_OUTPUT_LINES)] = line
  end

  local function on_exit(exit_failure)
    has_ended = true
    failure = exit_failure
  end

  local job = process.start(arguments, on_line, on_exit)
  vim.wait(config.options.timeout * 1000, function()
    return has_ended
  end, POLL_MS)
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
  if output == "" and failure then
    output = failure
  end
  local level = failure and "error" or "ok"
  report(level, "keel doctor\n" .. output)
end

return M

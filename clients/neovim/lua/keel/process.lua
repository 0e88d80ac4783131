-- Runs Keel as a job, without a shell.
local config = require("keel.config")

local M = {}

local MAX_LINE_BYTES = 64 * 1024 * 1024
local MAX_ERROR_BYTES = 2000

---@class keel.Process
---@field write fun(line: string)
---@field stop fun(reason: string) The reason becomes the failure that `on_exit` is given.

--- Neovim splits a job's output at newlines and at the ends of its reads. This joins the latter again.
---@param on_line fun(line: string)
---@param on_overflow fun()
---@param limit integer
---@return fun(pieces: string[])
function M.line_reader(on_line, on_overflow, limit)
  local held = {}
  local size = 0
  return function(pieces)
    for index, piece in ipairs(pieces) do
      size = size + #piece
      if size > limit then
        held = {}
        return on_overflow()
      end
      held[#held + 1] = piece
      if index < #pieces then
        local line = table.concat(held)
        held = {}
        size = 0
        on_line(line)
      end
    end
  end
end

---@param arguments string[]
---@param on_line fun(line: string)
---@param on_exit fun(failure?: string) Also called, later, if it cannot start.
---@return keel.Process
function M.start(arguments, on_line, on_exit)
  local command = vim.list_extend(vim.deepcopy(config.options.cmd), arguments)
  local job
  local failure
  local errors = ""

  local function stop(reason)
    failure = failure or reason
    pcall(vim.fn.jobstop, job)
  end

  local read = M.line_reader(on_line, function()
    stop("Keel wrote a line of over 64 MiB, and was stopped.")
  end, MAX_LINE_BYTES)

  local has_started
  has_started, job = pcall(vim.fn.jobstart, command, {
    on_stdout = function(_, pieces)
      if not failure then
        read(pieces)
      end
    end,
    on_stderr = function(_, pieces)
      errors = (errors .. table.concat(pieces, "\n")):sub(-MAX_ERROR_BYTES)
    end,
    on_exit = function(_, code)
      if failure then
        on_exit(failure)
      elseif code ~= 0 then
        on_exit(vim.trim(("Keel exited with code %d. %s"):format(code, errors)))
      else
        on_exit(nil)
      end
    end,
  })
  if not has_started or job <= 0 then
    vim.schedule(function()
      on_exit(("Cannot run %s. Install Keel, or set cmd: see :help keel-setup."):format(command[1]))
    end)
  end

  return {
    stop = stop,
    write = function(line)
      -- This fails only if the job has ended, which `on_exit` reports.
      pcall(vim.fn.chansend, job, line .. "\n")
    end,
  }
end

---@param text string
---@return table? object Nil if the text is no JSON object or array. A member that is null is left out.
function M.decode(text)
  local is_json, value = pcall(vim.json.decode, text, { luanil = { object = true } })
  if is_json and type(value) == "table" then
    return value
  end
  return nil
end

return M

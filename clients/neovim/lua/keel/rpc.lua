-- JSON-RPC with `keel acp`, one message a line.
local config = require("keel.config")
local process = require("keel.process")

local METHOD_NOT_FOUND = -32601

---@alias keel.Callback fun(failure?: string, result?: table)

---@class keel.Handlers
---@field notifications table<string, fun(params: table)>
---@field requests table<string, fun(params: table, id: string|integer)>
---@field on_exit fun(failure: string, was_awaited: boolean)

---@class keel.Rpc
---@field private handlers keel.Handlers
---@field private process keel.Process
---@field private waiting table<integer, keel.Callback>
---@field private last_id integer
local Rpc = {}
Rpc.__index = Rpc

---@param handlers keel.Handlers
---@return keel.Rpc
function Rpc.start(handlers)
  local self = setmetatable({ handlers = handlers, waiting = {}, last_id = 0 }, Rpc)

  local function on_line(line)
    self:receive(line)
  end

  local function on_exit(failure)
    failure = failure or "Keel exited."
    local was_awaited = next(self.waiting) ~= nil
    handlers.on_exit(failure, was_awaited)
    for id in pairs(self.waiting) do
      self:settle(id, failure)
    end
  end

  self.process = process.start({ "acp" }, on_line, on_exit)
  return self
end

---@param method string
---@param params table
---@param callback keel.Callback
function Rpc:request(method, params, callback)
  self.last_id = self.last_id + 1
  local id = self.last_id
  self.waiting[id] = callback
  self:send({ id = id, method = method, params = params })
  -- A turn may wait for the user, who can also cancel it.
  if method ~= "session/prompt" then
    vim.defer_fn(function()
      if self.waiting[id] then
        self:stop(("Keel did not answer %s within %s seconds, and was stopped."):format(method, config.options.timeout))
      end
    end, config.options.timeout * 1000)
  end
end

---@param message table
function Rpc:send(message)
  message.jsonrpc = "2.0"
  self.process.write(vim.json.encode(message))
end

--- Whoever still waits is told the reason, once the process has ended.
---@param reason string
function Rpc:stop(reason)
  self.process.stop(reason)
end

---@private
function Rpc:settle(id, failure, result)
  local callback = self.waiting[id]
  if callback then
    self.waiting[id] = nil
    callback(failure, result)
  end
end

---@private
---@param line string
function Rpc:receive(line)
  local message = process.decode(line)
  if not message then
    self:stop("Expected JSON from `keel acp`. Check cmd: see :help keel-setup. It wrote: " .. line:sub(1, 200))
  elseif not message.method then
    self:receive_response(message)
  elseif not message.id then
    self:receive_notification(message)
  else
    self:receive_request(message)
  end
end

---@private
---@param message table
function Rpc:receive_response(message)
  -- An error without an id is about a line that could not be read, which was the last.
  local id = message.id or self.last_id
  local failure = message.error and tostring(message.error.message)
  self:settle(id, failure, message.result or {})
end

---@private
---@param message table
function Rpc:receive_notification(message)
  local handle = self.handlers.notifications[message.method]
  if handle then
    handle(message.params)
  end
end

---@private
---@param message table
function Rpc:receive_request(message)
  local handle = self.handlers.requests[message.method]
  if handle then
    handle(message.params, message.id)
  else
    self:send({ id = message.id, error = { code = METHOD_NOT_FOUND, message = "Method not found" } })
  end
end

return Rpc

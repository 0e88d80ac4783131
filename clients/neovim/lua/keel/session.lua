-- The one session of this Neovim, and the agent that runs it.
local Rpc = require("keel.rpc")
local config = require("keel.config")
local request = require("keel.request")
local text = require("keel.text")
local view = require("keel.view")
local window = require("keel.window")

local M = {}

local STOP_NOTES = { cancelled = "Cancelled.", max_turn_requests = "Stopped at the limit on steps or cost." }

---@type keel.Rpc?
local agent
---@type { id?: string, cwd?: string, title?: string, modes?: table, is_open?: boolean, is_stored?: boolean }
local session = {}
---@type { is_cancelled?: boolean }? What is under way. There is one task at a time.
local task
---@type keel.Request[] The first is shown.
local requests = {}

---@return "idle"|"working"|"waiting"
function M.state()
  return requests[1] and "waiting" or task and "working" or "idle"
end

local function draw_status()
  local words = { idle = "Message", working = "Working… :KeelCancel stops", waiting = "Waiting for your answer" }
  local mode = session.modes and " · " .. session.modes.currentModeId or ""
  local title = session.title and " · " .. vim.fn.strcharpart(text.one_line(session.title), 0, 80) or ""
  window.set_status("Keel" .. mode .. title, words[M.state()])
end

---@param waiting keel.Request[]
local function set_requests(waiting)
  requests = waiting
  view.ask(requests[1])
  draw_status()
end

local function drop_requests()
  for _, waiting in ipairs(agent and requests or {}) do
    agent:send({ id = waiting.id, result = { outcome = { outcome = "cancelled" } } })
  end
  set_requests({})
end

local function forget_request(params)
  set_requests(vim.tbl_filter(function(waiting)
    return waiting.id ~= params.requestId
  end, requests))
end

local function on_update(params)
  local update = params.update
  if params.sessionId ~= session.id then
    return
  elseif update.sessionUpdate == "current_mode_update" and session.modes then
    session.modes.currentModeId = update.currentModeId
    draw_status()
  else
    view.update(update)
  end
end

local function on_request(params, id)
  params.id = id
  requests[#requests + 1] = params
  if task and task.is_cancelled then
    return drop_requests()
  end
  window.open()
  set_requests(requests)
end

local function on_exit(failure, was_awaited)
  agent, session.is_open = nil, false
  drop_requests()
  if not was_awaited then
    view.note(failure, "KeelError")
  end
end

--- Runs `work` as a coroutine, which ends at the first failure of what it awaits.
---@param work async fun()
---@param after? fun() Called if it succeeded.
---@return boolean has_started
local function run(work, after)
  if task then
    text.notify("A turn is running. Wait for it, or use :KeelCancel.")
    return false
  end
  local thread = coroutine.create(work)
  local function go_on(failure, ...)
    if not failure then
      local is_well, start = coroutine.resume(thread, ...)
      if coroutine.status(thread) ~= "dead" then
        return start(go_on)
      end
      failure = not is_well and tostring(start) or nil
    end
    task = nil
    drop_requests()
    view.end_turn()
    if failure then
      view.note(failure, "KeelError")
    elseif after then
      after()
    end
  end
  task = {}
  window.open()
  draw_status()
  go_on(nil)
  return true
end

---@async
---@return table
local function call(method, params)
  return coroutine.yield(function(go_on)
    agent:request(method, params, go_on)
  end)
end

---@async
local function connect()
  if not agent then
    agent = Rpc.start({
      notifications = { ["session/update"] = on_update, ["$/cancel_request"] = forget_request },
      requests = { ["session/request_permission"] = on_request },
      on_exit = on_exit,
    })
    call("initialize", { protocolVersion = 1, clientCapabilities = vim.empty_dict() })
  end
end

--- Opens a new session, or again the one whose agent has ended.
---@async
local function open()
  connect()
  if not session.is_open then
    local stored = session.is_stored and session or {}
    local cwd = stored.cwd or vim.fn.getcwd()
    -- One that cannot be loaded is not tried again.
    session = { id = stored.id }
    if stored.id then
      view.clear()
    end
    local params = { sessionId = stored.id, cwd = cwd, mcpServers = {} }
    local opened = call(stored.id and "session/load" or "session/new", params)
    session = stored
    session.id, session.cwd, session.modes, session.is_open = opened.sessionId, cwd, opened.modes, true
    draw_status()
  end
end

---@param next_session table
local function switch(next_session)
  run(function()
    if session.is_open then
      call("session/close", { sessionId = session.id })
    end
    session = next_session
    view.clear()
    open()
  end)
end

function M.new()
  switch({})
end

---@param id? string Without it the user picks one.
function M.resume(id)
  if id then
    return switch({ id = id, cwd = vim.fn.getcwd(), is_stored = true })
  end
  local stored
  run(function()
    connect()
    stored = call("session/list", { cwd = vim.fn.getcwd() }).sessions
  end, function()
    if #stored == 0 then
      return text.notify("This folder has no earlier session.", "INFO")
    end
    vim.ui.select(stored, {
      prompt = "Resume a session:",
      format_item = function(each)
        local title = text.one_line(each.title or each.sessionId):gsub(" <attached from=.*", "")
        return ("%s  %s"):format((each.updatedAt or ""):sub(1, 10), title)
      end,
    }, function(chosen)
      if chosen then
        switch({ id = chosen.sessionId, cwd = chosen.cwd, title = chosen.title, is_stored = true })
      end
    end)
  end)
end

---@param shown string
---@param blocks table[]
---@return boolean was_taken
function M.prompt(shown, blocks)
  return run(function()
    open()
    view.user(shown)
    session.is_stored, session.title = session.is_stored or not task.is_cancelled, session.title or shown
    draw_status()
    local reason = task.is_cancelled and "cancelled"
      or call("session/prompt", { sessionId = session.id, prompt = blocks }).stopReason
    if reason ~= "end_turn" then
      view.note(STOP_NOTES[reason] or ("Stopped: %s."):format(reason))
    end
  end)
end

---@param typed string
---@return boolean was_taken
function M.answer(typed)
  local result = request.parse(requests[1], typed)
  if not result then
    text.notify("A request waits. Send one of its letters, or use :KeelCancel.")
    return false
  end
  agent:send({ id = requests[1].id, result = result })
  forget_request({ requestId = requests[1].id })
  return true
end

function M.cancel()
  local cancelled = task
  if not (cancelled and agent) then
    return
  end
  cancelled.is_cancelled = true
  if session.is_open then
    agent:send({ method = "session/cancel", params = { sessionId = session.id } })
  end
  drop_requests()
  vim.defer_fn(function()
    if task == cancelled and agent then
      agent:stop("Keel did not end the cancelled turn, and was stopped.")
    end
  end, config.options.timeout * 1000)
end

---@return string[]
function M.modes()
  return vim.tbl_map(function(mode)
    return mode.id
  end, session.modes and session.modes.availableModes or {})
end

---@param mode? string Without it the user picks one.
function M.set_mode(mode)
  if not session.is_open then
    run(open, function()
      M.set_mode(mode)
    end)
  elseif not mode then
    vim.ui.select(M.modes(), { prompt = "Permission mode:" }, function(chosen)
      return chosen and M.set_mode(chosen)
    end)
  else
    agent:request("session/set_mode", { sessionId = session.id, modeId = mode }, function(failure)
      return failure and view.note(failure, "KeelError")
    end)
  end
end

draw_status()

return M

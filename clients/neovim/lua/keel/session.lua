-- The one session of this Neovim, and the agent that runs it.
local Rpc = require("keel.rpc")
local config = require("keel.config")
local request = require("keel.request")
local text = require("keel.text")
local view = require("keel.view")
local window = require("keel.window")

local M = {}

local STOP_NOTES = { cancelled = "Cancelled.", max_turn_requests = "Stopped at the limit on steps or cost." }
local STATUS_WORDS = { idle = "Message", working = "Working… :KeelCancel stops", waiting = "Waiting for your answer" }
local MAX_TITLE_CHARACTERS = 80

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
  if #requests > 0 then
    return "waiting"
  end
  if task then
    return "working"
  end
  return "idle"
end

local function draw_status()
  local parts = { "Keel" }
  if session.modes then
    table.insert(parts, session.modes.currentModeId)
  end
  if session.title then
    table.insert(parts, vim.fn.strcharpart(text.one_line(session.title), 0, MAX_TITLE_CHARACTERS))
  end
  window.set_status(table.concat(parts, " · "), STATUS_WORDS[M.state()])
end

---@param waiting keel.Request[]
local function set_requests(waiting)
  requests = waiting
  view.ask(requests[1])
  draw_status()
end

local function drop_requests()
  if agent then
    for _, waiting in ipairs(requests) do
      agent:send({ id = waiting.id, result = { outcome = { outcome = "cancelled" } } })
    end
  end
  set_requests({})
end

local function forget_request(params)
  local others = vim.tbl_filter(function(waiting)
    return waiting.id ~= params.requestId
  end, requests)
  set_requests(others)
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
  agent = nil
  session.is_open = false
  drop_requests()
  if not was_awaited then
    view.note(failure, "KeelError")
  end
end

---@param failure? string
---@param after? fun()
local function finish_task(failure, after)
  task = nil
  drop_requests()
  view.end_turn()
  if failure then
    view.note(failure, "KeelError")
  elseif after then
    after()
  end
end

--- Runs `work` as a coroutine, so that it can wait for the agent's replies without blocking the editor.
--- To wait, the coroutine yields a function that sends a request. That function is given `resume` as the request's
--- callback. The first request that fails ends the work.
---@param work async fun()
---@param after? fun() Called if it succeeded.
---@return boolean has_started
local function run(work, after)
  if task then
    text.notify("A turn is running. Wait for it, or use :KeelCancel.")
    return false
  end

  local thread = coroutine.create(work)
  local function resume(failure, result)
    if failure then
      return finish_task(failure)
    end
    local succeeded, yielded_or_error = coroutine.resume(thread, result)
    if not succeeded then
      finish_task(tostring(yielded_or_error))
    elseif coroutine.status(thread) == "dead" then
      finish_task(nil, after)
    else
      local send_request = yielded_or_error
      send_request(resume)
    end
  end

  task = {}
  window.open()
  draw_status()
  resume()
  return true
end

---@async
---@return table
local function call(method, params)
  return coroutine.yield(function(resume)
    agent:request(method, params, resume)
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
  if session.is_open then
    return
  end

  local stored = session.is_stored and session or {}
  local cwd = stored.cwd or vim.fn.getcwd()
  -- Until it has opened, the session is not marked as stored, so that one that cannot be loaded is not tried again.
  session = { id = stored.id }
  local method = "session/new"
  if stored.id then
    method = "session/load"
    view.clear()
  end
  local opened = call(method, { sessionId = stored.id, cwd = cwd, mcpServers = {} })

  session = stored
  session.id = opened.sessionId
  session.cwd = cwd
  session.modes = opened.modes
  session.is_open = true
  draw_status()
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

---@param stored table An entry of the agent's list of sessions.
---@return string
local function describe_session(stored)
  local date = (stored.updatedAt or ""):sub(1, #"YYYY-MM-DD")
  local title = text.one_line(stored.title or stored.sessionId):gsub(" <attached from=.*", "")
  return ("%s  %s"):format(date, title)
end

---@param sessions table[]
local function pick_session(sessions)
  if #sessions == 0 then
    return text.notify("This folder has no earlier session.", "INFO")
  end
  vim.ui.select(sessions, { prompt = "Resume a session:", format_item = describe_session }, function(chosen)
    if chosen then
      switch({ id = chosen.sessionId, cwd = chosen.cwd, title = chosen.title, is_stored = true })
    end
  end)
end

---@param id? string Without it the user picks one.
function M.resume(id)
  if id then
    return switch({ id = id, cwd = vim.fn.getcwd(), is_stored = true })
  end
  local sessions
  local function list_sessions()
    connect()
    sessions = call("session/list", { cwd = vim.fn.getcwd() }).sessions
  end
  run(list_sessions, function()
    pick_session(sessions)
  end)
end

---@param shown string
---@param blocks table[]
---@return boolean was_taken
function M.prompt(shown, blocks)
  return run(function()
    open()
    view.user(shown)
    session.title = session.title or shown
    draw_status()
    -- The user may have cancelled while the session was opening.
    if task.is_cancelled then
      return view.note(STOP_NOTES.cancelled)
    end

    -- Keel stores a session once it has had a prompt.
    session.is_stored = true
    local reason = call("session/prompt", { sessionId = session.id, prompt = blocks }).stopReason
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
  if not session.modes then
    return {}
  end
  return vim.tbl_map(function(mode)
    return mode.id
  end, session.modes.availableModes or {})
end

---@param mode? string Without it the user picks one.
function M.set_mode(mode)
  if not session.is_open then
    run(open, function()
      M.set_mode(mode)
    end)
  elseif not mode then
    vim.ui.select(M.modes(), { prompt = "Permission mode:" }, function(chosen)
      if chosen then
        M.set_mode(chosen)
      end
    end)
  else
    agent:request("session/set_mode", { sessionId = session.id, modeId = mode }, function(failure)
      if failure then
        view.note(failure, "KeelError")
      end
    end)
  end
end

draw_status()

return M

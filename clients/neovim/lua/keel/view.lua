-- Shows a session's updates and requests.
local buffers = require("keel.buffers")
local content = require("keel.content")
local request = require("keel.request")
local text = require("keel.text")
local transcript = require("keel.transcript")

local M = {}

local DIFF_LINES = 40
local OUTPUT_LINES = 4
local MAX_TITLE_CHARACTERS = 200
local MARKS = { pending = "○", in_progress = "◐", completed = "●", failed = "✗" }

---@type table<string, table> The calls that have not ended.
local calls = {}
---@type { content: string, status: string }[]
local plan = {}
---@type keel.Request?
local asking

local function draw_footer()
  local lines = {}
  if #plan > 0 then
    lines = { { "" }, { "Plan", "KeelTool" } }
    for _, step in ipairs(plan) do
      local group = step.status == "completed" and "KeelDim" or "Normal"
      lines[#lines + 1] = { ("  %s %s"):format(MARKS[step.status] or "○", text.one_line(step.content)), group }
    end
  end
  if asking then
    lines[#lines + 1] = { "" }
    vim.list_extend(lines, request.lines(asking))
  end
  transcript.set_footer(lines)
end

---@param call table One that has ended.
---@return keel.Line[]
local function details(call)
  if call.kind == "switch_mode" then
    return content.shortened(content.notes(call, "KeelDim", "  "), DIFF_LINES)
  elseif call.status == "failed" or call.kind == "execute" then
    return content.shortened(content.notes(call, "KeelDim", "  "), OUTPUT_LINES)
  end
  return content.shortened(content.diffs(call), DIFF_LINES)
end

---@param call table
---@return keel.Line
local function heading(call)
  local on_one_line = call.title:gsub("\n", " ↵ ")
  local title = vim.fn.strcharpart(text.one_line(on_one_line), 0, MAX_TITLE_CHARACTERS)
  if call.kind == "execute" then
    title = "Run " .. title
  end
  local mark = MARKS[call.status] or MARKS.pending
  local group = call.status == "failed" and "KeelError" or "KeelTool"
  return { mark .. " " .. title, group }
end

---@param call table One that has ended.
---@return { path: string }[]
local function edited_files(call)
  if call.status == "completed" and call.kind == "edit" then
    return call.locations or {}
  end
  return {}
end

---@param update table
local function show_call(update)
  local call = vim.tbl_extend("force", calls[update.toolCallId] or {}, update)
  local has_ended = call.status == "completed" or call.status == "failed"
  if has_ended then
    calls[call.toolCallId] = nil
  else
    calls[call.toolCallId] = call
  end
  -- A question already has the line of the call that asks it.
  if not call.title or vim.tbl_get(call, "_meta", "keel", "question") then
    return
  end

  local line = heading(call)
  if call.place then
    transcript.rewrite(call.place, line)
  else
    call.place = transcript.add({ line }, "tool")
  end
  if has_ended then
    local lines = details(call)
    if #lines > 0 then
      transcript.add(lines, "tool")
    end
    buffers.reload(edited_files(call))
  end
end

---@param message string
function M.user(message)
  local steps_left = vim.tbl_filter(function(step)
    return step.status ~= "completed"
  end, plan)
  if #steps_left == 0 then
    plan = {}
    draw_footer()
  end
  transcript.add(transcript.styled(message, "KeelUser", "❯ "))
end

---@param message string
---@param group? string
function M.note(message, group)
  transcript.add(transcript.styled(message, group or "KeelDim"))
end

---@param waiting? keel.Request
function M.ask(waiting)
  asking = waiting
  draw_footer()
end

function M.clear()
  calls = {}
  plan = {}
  asking = nil
  transcript.clear()
end

function M.end_turn()
  for id in pairs(calls) do
    show_call({ toolCallId = id, status = "failed", content = {} })
  end
  buffers.reload({})
end

---@param update table
function M.update(update)
  local kind = update.sessionUpdate
  local piece = vim.tbl_get(update, "content", "text")
  -- Keel's own remarks come as fenced text that starts with its name.
  local fenced = piece and content.unfenced(piece)
  local remark = fenced and fenced:match("^Keel: .*")
  if kind == "user_message_chunk" and piece then
    M.user(piece)
  elseif remark then
    M.note(remark, "KeelWarning")
  elseif kind == "agent_message_chunk" and piece then
    transcript.stream(piece, kind)
  elseif kind == "agent_thought_chunk" and piece then
    transcript.stream(piece, kind, "KeelDim")
  elseif kind == "tool_call" or kind == "tool_call_update" then
    show_call(update)
  elseif kind == "plan" then
    plan = update.entries
    draw_footer()
  end
end

return M

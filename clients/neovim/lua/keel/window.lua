-- The chat's two windows: the transcript, and under it the message being written.
local config = require("keel.config")
local text = require("keel.text")
local transcript = require("keel.transcript")

local api = vim.api
local M = {}

local INPUT_HEIGHT = 3
-- Only the result of %{% %} would be evaluated again, so what these variables hold stays text.
local STATUS_LINES = { chat = "%{g:keel_title}%<", input = "%{g:keel_status}" }
local OPTIONS = "wrap linebreak nonumber norelativenumber nolist nospell nofoldenable nocursorline winfixwidth "
  .. "signcolumn=no foldcolumn=0 colorcolumn= conceallevel=0 scrolloff=0"

local input = -1

---@param buffer integer
---@return integer? window In this tab page.
local function window_of(buffer)
  if not api.nvim_buf_is_loaded(buffer) then
    return nil
  end
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    return nil
  end
  return window
end

local function submit()
  local lines = api.nvim_buf_get_lines(input, 0, -1, false)
  local message = vim.trim(table.concat(lines, "\n"))
  if message == "" then
    return
  end
  local was_taken = require("keel").chat(message)
  if was_taken then
    api.nvim_buf_set_lines(input, 0, -1, false, {})
  end
end

function M.close()
  for _, buffer in ipairs({ input, transcript.buffer() }) do
    local window = window_of(buffer)
    if window then
      -- The last window cannot be closed.
      pcall(api.nvim_win_close, window, true)
    end
  end
end

---@param buffer integer
---@param split string
---@param status_line string
local function show(buffer, split, status_line)
  vim.cmd(("%s | buffer %d | setlocal %s statusline=%s"):format(split, buffer, OPTIONS, status_line))
  vim.keymap.set("n", "q", M.close, { buffer = buffer, desc = "Close the chat" })
  vim.keymap.set("n", "<C-c>", "<Cmd>KeelCancel<CR>", { buffer = buffer, desc = "Stop the running turn" })
  api.nvim_create_autocmd("WinClosed", {
    pattern = tostring(api.nvim_get_current_win()),
    once = true,
    callback = vim.schedule_wrap(function()
      if not (window_of(input) and window_of(transcript.buffer())) then
        M.close()
      end
    end),
  })
end

local function show_both()
  local chat = transcript.buffer()
  if not api.nvim_buf_is_loaded(input) then
    input = transcript.scratch_buffer("keel://message", "keel-input")
    vim.keymap.set({ "n", "i" }, "<CR>", submit, { buffer = input, desc = "Send the message" })
  end
  if not window_of(chat) then
    local width = math.floor(math.min(config.options.width, vim.o.columns / 2))
    show(chat, ("botright %dvsplit"):format(width), STATUS_LINES.chat)
    vim.keymap.set("n", "i", M.focus, { buffer = chat, desc = "Write a message" })
  end
  if not window_of(input) then
    api.nvim_set_current_win(window_of(chat))
    show(input, ("belowright %dsplit"):format(INPUT_HEIGHT), STATUS_LINES.input)
    vim.cmd("setlocal winfixheight")
  end
end

--- Leaves the cursor where it is. A turn goes on without the windows if there is no room for them.
function M.open()
  -- No window can be entered from the command-line window.
  if vim.fn.getcmdwintype() ~= "" then
    return
  end
  local origin = api.nvim_get_current_win()
  local is_shown, failure = pcall(show_both)
  if not is_shown then
    text.notify("The chat cannot be shown. Make room, and use :Keel. " .. tostring(failure))
  end
  if origin ~= api.nvim_get_current_win() then
    api.nvim_set_current_win(origin)
  end
  transcript.follow()
end

function M.focus()
  M.open()
  if window_of(input) then
    api.nvim_set_current_win(window_of(input))
    vim.cmd("startinsert!")
  end
end

---@param title string
---@param status string
function M.set_status(title, status)
  vim.g.keel_title = title
  vim.g.keel_status = status
  vim.cmd("redrawstatus!")
end

return M

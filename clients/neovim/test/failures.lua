local user = require("user")

local cases = {}

local function setup_error(options)
  local _, message = pcall(require("keel").setup, options)
  return message
end

function cases.missing_binary()
  require("keel").setup({ cmd = "./nowhere" })
  user.says("Say hello.")
  user.sees("Cannot run ./nowhere. Install Keel")
  vim.cmd("KeelAudit")
  user.is_told("Cannot run ./nowhere")

  require("keel").setup({ cmd = { "echo", "hello" } })
  user.says("Say hello.")
  user.sees("Expected JSON")

  user.holds(setup_error({ widht = 1 }), "no option widht")
  user.holds(setup_error({ timeout = "1" }), "must be a number")
  require("keel").setup()
  user.says("Say hello.")
  user.sees("café")

  require("keel").setup({ cmd = "./nowhere" })
  vim.cmd("checkhealth keel")
  user.holds(table.concat(vim.fn.getline(1, "$")), "Cannot run ./nowhere")
end

function cases.crashed_agent()
  user.says("Say hello.")
  user.says("Run the command.", "waiting")
  user.signal_agent("sigkill")
  user.until_state("idle")
  user.sees("✗ Run touch ran\n\nKeel exited with code 137.")
  assert(not user.chat():find("[y]", 1, true))
  user.says("What came first?")
  user.sees("First you said: say hello")
end

function cases.frozen_agent()
  user.says("Think for ever.", "working")
  user.sees("Still thinking")
  user.signal_agent("sigstop")
  require("keel").setup({ timeout = 0.1 })
  vim.cmd("KeelCancel")
  user.sees("did not end the cancelled turn")

  require("keel").setup({ timeout = 0.1, audit_timeout = 0.1, cmd = { "sh", "-c", "exec sleep 80" } })
  vim.cmd("KeelNew")
  vim.cmd("KeelAudit")
  user.sees("did not answer initialize within 0.1 seconds")
  user.is_told("The audit took too long")
end

-- Each character, with the number of its UTF-16 code units.
local ALPHABET = { { "a", 1 }, { "é", 1 }, { "語", 1 }, { "😀", 2 }, { "\n", 1 }, { "\r", 1 } }

---@return string text
---@return table<integer, integer> offsets The byte offset of each character and of the end, by its UTF-16 column.
local function random_text()
  local text = ""
  local column = 1
  local offsets = {}
  for _ = 1, math.random(0, 30) do
    local character, units = unpack(ALPHABET[math.random(#ALPHABET)])
    offsets[column] = #text
    text = text .. character
    column = column + units
  end
  offsets[column] = #text
  return text, offsets
end

--- Feeds the text to a line reader in pieces of random sizes, split as Neovim splits a job's output.
---@return string[] lines
local function read_in_random_pieces(text)
  local lines = {}
  local function on_line(line)
    table.insert(lines, line)
  end
  local read = require("keel.process").line_reader(on_line, error, #text)

  local rest = text .. "\n"
  while rest ~= "" do
    local size = math.random(0, 6)
    read(vim.split(rest:sub(1, size), "\n"))
    rest = rest:sub(size + 1)
  end
  return lines
end

function cases.properties()
  for seed = 1, 300 do
    math.randomseed(seed)
    local text, offsets = random_text()
    for column, offset in pairs(offsets) do
      user.equal(offset, require("keel.text").byte_offset(text, column))
    end
    user.equal(vim.split(text, "\n"), read_in_random_pieces(text))
  end

  local read_three_bytes = require("keel.process").line_reader(tostring, error, 3)
  local fits = pcall(read_three_bytes, { "four" })
  user.equal(false, fits)
end

return cases

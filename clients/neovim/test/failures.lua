local user = require("user")

local cases = {}

function cases.missing_binary()
  require("keel").setup({ cmd = "./nowhere" })
  user.says("Say hello.")
  user.sees("Cannot run ./nowhere. Install Keel")
  vim.cmd("KeelAudit")
  user.is_told("Cannot run ./nowhere")

  require("keel").setup({ cmd = { "echo", "hello" } })
  user.says("Say hello.")
  user.sees("Expected JSON")

  user.holds(select(2, pcall(require("keel").setup, { widht = 1 })), "no option widht")
  user.holds(select(2, pcall(require("keel").setup, { timeout = "1" })), "must be a number")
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

function cases.properties()
  local alphabet = { { "a", 1 }, { "é", 1 }, { "語", 1 }, { "😀", 2 }, { "\n", 1 }, { "\r", 1 } }
  for seed = 1, 300 do
    math.randomseed(seed)
    local whole, column, offsets = "", 1, {}
    for _ = 1, math.random(0, 30) do
      local letter = alphabet[math.random(#alphabet)]
      offsets[column] = #whole
      whole, column = whole .. letter[1], column + letter[2]
    end
    offsets[column] = #whole
    for at, offset in pairs(offsets) do
      user.equal(offset, require("keel.text").byte_offset(whole, at))
    end

    local lines, rest = {}, whole .. "\n"
    local read = require("keel.process").line_reader(function(line)
      lines[#lines + 1] = line
    end, error, #whole)
    while rest ~= "" do
      local size = math.random(0, 6)
      read(vim.split(rest:sub(1, size), "\n"))
      rest = rest:sub(size + 1)
    end
    user.equal(vim.split(whole, "\n"), lines)
  end
  user.equal(false, (pcall(require("keel.process").line_reader(tostring, error, 3), { "four" })))
end

return cases

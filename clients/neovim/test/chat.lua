local user = require("user")

local cases = {}

function cases.scenario()
  vim.cmd("edit notes.txt")
  local notes = vim.api.nvim_get_current_buf()
  user.says("Say hello.")
  user.sees("❯ Say hello.\n\nA greeting.\n\nHello **there**, café.")

  user.says("Fix the typo.", "waiting")
  user.sees("? Edit notes.txt\n  @@ -1 +1 @@\n  -Hello wrold\n  +Hello world")
  user.says("y")
  user.sees("● Read notes.txt\n● Edit notes.txt")
  user.equal({ "Hello world" }, vim.fn.getbufline(notes, 1, "$"))

  user.says("Run the command.", "waiting")
  user.sees("? Run\n  │ touch ran")
  assert(not user.chat():find("Scroll up"))
  vim.cmd("Keel yes, if it is safe")
  user.is_told("A request waits")
  user.says("n")
  user.sees("✗ Run touch ran")

  user.says("Ask me something.", "waiting")
  user.sees("? Which colour?\n[1] red\n[2] blue")
  user.says("2")
  user.sees("You chose blue.")

  user.says("Think for ever.", "working")
  user.sees("Still thinking")
  vim.cmd("KeelCancel")
  user.until_state("idle")
  user.sees("Cancelled.")
end

function cases.resume()
  user.picks("Say hello")
  vim.cmd("KeelResume")
  user.sees("Hello **there**, café.")
  user.until_state("idle")
  user.says("What came first?")
  user.sees("First you said: say hello")
end

function cases.sessions()
  user.says("Say hello.")
  vim.cmd("KeelNew")
  user.until_state("idle")
  user.says("What came first?")
  user.sees("First you said: what came first")
  assert(not user.chat():find("café"))
  cases.resume()

  vim.cmd("KeelResume nothing")
  user.sees("There is no session")
  user.says("Say hello.")
  user.sees("café")
end

function cases.answers()
  user.says("Ask me something.", "waiting")
  user.says("navy blue")
  user.sees("You chose blue.")

  user.says("Run the command.", "waiting")
  user.says("n use make")
  user.sees("use make")

  user.says("Run the command.", "waiting")
  user.keys("<C-c>")
  user.until_state("idle")
  assert(not user.chat():find("[y]", 1, true))
  user.equal(0, vim.fn.filereadable("ran"))

  user.says("Run the command.", "waiting")
  user.says("a")
  user.says("Run the command.")
  user.equal(1, vim.fn.filereadable("ran"))
end

function cases.plans()
  user.picks("plan")
  vim.cmd("KeelMode")
  user.wait("the mode", function()
    return vim.startswith(user.status_line("keel://chat"), "Keel · plan")
  end)
  user.equal({ "acceptEdits" }, vim.fn.getcompletion("KeelMode acc", "cmdline"))
  user.says("Make a plan.", "waiting")
  user.sees("? Carry out this plan?\n  # Steps")
  user.says("a")
  user.holds(user.status_line("keel://chat"), "acceptEdits")
  assert(vim.endswith(user.chat(), "Plan\n  ● Look\n  ◐ Leap"))

  vim.cmd("KeelMode reckless")
  user.sees("reckless")
end

function cases.windows()
  vim.cmd("edit notes.txt")
  local file = vim.api.nvim_get_current_win()
  vim.cmd("Keel Think for ever.")
  user.sees("Still thinking")
  user.equal(file, vim.api.nvim_get_current_win())

  user.says("Too<C-j>soon", "working")
  user.is_told("A turn is running")
  user.equal({ "Too", "soon" }, vim.fn.getline(1, "$"))

  vim.cmd("quit")
  user.wait("both to close", function()
    return vim.fn.winnr("$") == 1
  end)
  vim.cmd(("bwipeout keel://chat | bunload %d | KeelCancel"):format(vim.fn.bufnr("keel://message")))
  user.until_state("idle")
  user.says("Say hello.")
  user.sees("café")
  local chat_window = vim.fn.bufwinid("keel://chat")
  user.equal(vim.fn.line("$", chat_window), vim.fn.line(".", chat_window))

  user.says("Run the command.", "waiting")
  vim.cmd("bwipeout keel://chat")
  user.keys(":Keel<CR><Esc>")
  user.holds(user.chat(), "? Run\n  │ touch ran")
  user.says("n")

  require("keel.window").close()
  vim.cmd("set winwidth=60 winminwidth=60")
  vim.cmd("Keel Ask me something.")
  user.is_told("The chat cannot be shown")
  user.until_state("waiting")
  vim.cmd("set winminwidth=1")
  user.says("2")
  user.sees("You chose blue.")
end

function cases.long_transcript()
  user.says("Run on.")
  local lines = vim.fn.getbufline("keel://chat", 1, "$")
  assert(#lines <= 20000 and #lines > 10000, #lines)
  user.equal("The end.", lines[#lines])
end

return cases

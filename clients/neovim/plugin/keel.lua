if vim.g.loaded_keel then
  return
end
vim.g.loaded_keel = true

---@param name string
---@param method string Of the module `keel`, which is loaded on first use.
---@param options table
local function command(name, method, options)
  vim.api.nvim_create_user_command(name, function(given)
    local argument, range
    if given.args ~= "" then
      argument = given.args
    end
    if given.range > 0 then
      range = { given.line1, given.line2 }
    end
    require("keel")[method](argument, range)
  end, options)
end

local function modes(start)
  return vim.tbl_filter(function(mode)
    return vim.startswith(mode, start)
  end, require("keel.session").modes())
end

command("Keel", "chat", { nargs = "?", range = true, desc = "Open the chat, or send a message or an answer" })
command("KeelExplain", "explain", { nargs = "?", range = true, desc = "Explain the lines" })
command("KeelFix", "fix", { nargs = "?", range = true, desc = "Fix the lines" })
command("KeelTest", "test", { nargs = "?", range = true, desc = "Write tests for the lines" })
command("KeelCancel", "cancel", { bar = true, desc = "Stop the running turn" })
command("KeelNew", "new", { bar = true, desc = "Start a new session" })
command("KeelResume", "resume", { nargs = "?", desc = "Go on with an earlier session" })
command("KeelMode", "mode", { nargs = "?", complete = modes, desc = "Choose the permission mode" })
command("KeelAudit", "audit", { nargs = "?", complete = "file", desc = "Put security findings in the quickfix list" })

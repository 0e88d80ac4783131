-- Runs the case that $CASE names, in the scratch project that NeovimTests.cs prepares.
package.path = debug.getinfo(1, "S").source:sub(2):gsub("run%.lua$", "?.lua;") .. package.path
local user = require("user")

local is_well, failure = xpcall(function()
  local cases = vim.tbl_extend("error", require("chat"), require("editing"), require("failures"))
  cases[vim.env.CASE]()
  user.equal("", vim.v.errmsg)
end, debug.traceback)

if not is_well then
  io.stderr:write(("\n%s\n%s\n%s\n"):format(failure, user.chat(), table.concat(user.notices, "\n")))
end
vim.cmd(is_well and "qall!" or "cquit!")

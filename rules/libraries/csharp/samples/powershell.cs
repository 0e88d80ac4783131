using System.Management.Automation;

class PowerShellSample
{
    void Run([FromQuery] string name)
    {
        PowerShell.Create().AddScript("Get-Item " + name); // finding: code-injection
        PowerShell.Create().AddCommand(name); // finding: command-injection
        PowerShell.Create().AddCommand("Get-Item").AddParameter("LiteralPath", name);
        ScriptBlock.Create($"Get-Item '{CodeGeneration.EscapeSingleQuotedStringContent(name)}'");
    }
}

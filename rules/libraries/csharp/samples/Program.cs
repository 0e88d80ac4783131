var app = WebApplication.Create(args);
app.MapGet("/run", (string name) => System.Diagnostics.Process.Start(name)); // finding: command-injection
app.MapGet("/wait", (int seconds) => System.Diagnostics.Process.Start("sleep " + seconds));
File.Delete(Environment.GetEnvironmentVariable("TARGET")); // finding: path-traversal low

using RazorEngine;
using RazorEngine.Templating;

class RazorEngineSample
{
    void Render([FromQuery] string name)
    {
        Engine.Razor.RunCompile("Hello " + name, "page"); // finding: template-injection
        Engine.Razor.RunCompile("Hello @Model.Name", "page", null, new { Name = name });
    }
}

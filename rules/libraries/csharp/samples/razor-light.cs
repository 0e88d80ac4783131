using RazorLight;

class RazorLightSample
{
    async Task Render([FromQuery] string name, RazorLightEngine engine)
    {
        await engine.CompileRenderStringAsync("page", "Hello " + name, 0); // finding: template-injection
        await engine.CompileRenderStringAsync(name, "Hello @Model", name);
    }
}

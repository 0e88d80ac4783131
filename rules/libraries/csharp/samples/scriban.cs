using Scriban;

class ScribanSample
{
    void Render([FromQuery] string name)
    {
        Template.Parse("Hello " + name); // finding: template-injection
        Template.Parse("Hello {{ name }}").Render(new { name });
    }
}

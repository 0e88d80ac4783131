using HandlebarsDotNet;

class HandlebarsSample
{
    void Render([FromQuery] string name, EncodedTextWriter writer)
    {
        Handlebars.Compile("Hello " + name); // finding: template-injection
        Handlebars.Compile("Hello {{name}}")(new { name });
        writer.WriteSafeString(name); // finding: xss
    }
}

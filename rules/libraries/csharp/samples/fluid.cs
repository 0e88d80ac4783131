using Fluid;
using Fluid.Values;

class FluidSample
{
    void Render([FromQuery] string name, IFluidTemplate template)
    {
        new HtmlString(template.Render(new TemplateContext(new { name }))); // finding: xss
        new HtmlString(template.Render(new TemplateContext(new { name }), HtmlEncoder.Default));
        new StringValue(name, encode: false); // finding: xss
    }
}

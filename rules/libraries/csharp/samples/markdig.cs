using Markdig;

class MarkdigSample
{
    void Render([FromForm] string text)
    {
        new HtmlString(Markdown.ToHtml(text)); // finding: xss
        var withoutHtml = new MarkdownPipelineBuilder().DisableHtml().Build();
        new HtmlString(Markdown.ToHtml(text, withoutHtml)); // finding: xss medium
    }
}

using Markdig;

class MarkdigSample
{
    void Render([FromForm] string text)
    {
        new HtmlString(Markdown.ToHtml(text)); // finding: xss
        new HtmlString(Markdown.ToHtml(text, new MarkdownPipelineBuilder().DisableHtml().Build()));
    }
}

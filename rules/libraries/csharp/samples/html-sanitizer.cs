using Ganss.Xss;

class HtmlSanitizerSample
{
    void Render([FromForm] string text, IHtmlSanitizer sanitizer)
    {
        new HtmlString(text); // finding: xss
        new HtmlString(sanitizer.Sanitize(text));
    }
}

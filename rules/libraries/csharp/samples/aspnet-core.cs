using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

class AspNetCoreSample
{
    async Task InvokeAsync(HttpContext context, IFileProvider files)
    {
        string name = context.Request.Query["name"];
        await context.Response.SendFileAsync("/srv" + context.Request.Path.Value); // finding: path-traversal
        await context.Response.SendFileAsync(files.GetFileInfo(name).PhysicalPath);
        context.Response.Headers["Location"] = name; // finding: open-redirect
        context.Response.Redirect(QueryHelpers.AddQueryString("/search", "q", name));
        await context.Response.WriteAsync("<p>" + name); // finding: xss
        context.Response.ContentType = "text/plain";
        await context.Response.WriteAsync("<p>" + name);
    }

    void Process(TagHelperOutput output, IFormFile upload)
    {
        output.Content.SetHtmlContent(upload.FileName); // finding: xss
        output.Content.SetContent(upload.FileName);
    }
}

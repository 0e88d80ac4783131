using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

class AspNetMvcSample : Controller
{
    public void Show(string name, Guid id, [FromServices] Folders folders)
    {
        Content(name, MediaTypeNames.Text.Html); // finding: xss
        Content(name);
        Json(new { name });
        RedirectPermanent(url: name); // finding: open-redirect
        Redirect(Url.Action("Show", new { name }));
        LocalRedirect(name);
        PhysicalFile("/srv/" + name, "text/plain"); // finding: path-traversal
        PhysicalFile(folders.Root + id, "text/plain");
    }

    [NonAction]
    public IActionResult SendTo(string address) => Redirect(address);
}

class RazorPageSample : PageModel
{
    [BindProperty]
    public string Name { get; set; }

    public IActionResult OnPost(string returnUrl)
    {
        System.IO.File.Delete("/srv/" + Name); // finding: path-traversal
        return Redirect(returnUrl); // finding: open-redirect
    }
}

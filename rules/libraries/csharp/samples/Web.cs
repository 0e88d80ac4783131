using Dapper;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using System.Diagnostics;
using Shop.Data;

namespace Shop;

public record Search(string Term, int Page);

[ApiController]
public class ItemsController(ShopContext db, IStore store, HttpClient http, SqlConnection connection) : ControllerBase
{
    private const bool IsSecure = false;

    [HttpGet]
    public async Task<IActionResult> Find(string name, int id, [FromBody] Search search)
    {
        db.Items.FromSqlRaw($"select * from t where name = '{name}'"); // finding: sql-injection
        db.Items.FromSqlInterpolated($"select * from t where name = {name}");
        db.Items.FromSqlRaw("select * from t where name = {0} and id = " + id + search.Page, name);
        await connection.QueryAsync<Item>($"""select * from t where a = '{search.Term}'"""); // finding: sql-injection
        await connection.QueryAsync<Item>("select * from t where a = @name", new { name });
        await store.SaveAsync(name);
        await http.GetStringAsync(name); // finding: ssrf
        Response.Cookies.Append("a", "b", new CookieOptions { Secure = IsSecure }); // finding: cookie-without-secure
        return Url.IsLocalUrl(name) ? Redirect(name)
            : Redirect(name); // finding: open-redirect
    }

    [HttpPost]
    public IActionResult Run(string name)
    {
        string[] parts = ["ls", name];
        Process.Start(parts[0]);
        Process.Start(parts[1]); // finding: command-injection
        Process.Start(name switch { "list" => "ls", _ => "id" });
        var (own, theirs) = ("ls", name);
        Process.Start(own);
        Func<string> later = () => theirs;
        Process.Start("sh", "-c " + later()); // finding: command-injection
        Process.Start(name.Shout()); // finding: command-injection
        System.IO.File.ReadAllText(Path.Combine("/srv", name)); // finding: path-traversal
        System.IO.File.ReadAllText(Path.Combine("/srv", Path.GetFileName(name)));
        var full = Path.GetFullPath(Path.Combine("/srv", name));
        if (!full.StartsWith("/srv/")) return BadRequest();
        return PhysicalFile(full, "text/plain");
    }
}

public class Classic : System.Web.UI.Page
{
    protected void Page_Load(object sender, EventArgs e)
    {
        var name = Request.QueryString["name"];
        Response.Write("<b>" + name); // finding: xss
        Response.Write("<b>" + Server.HtmlEncode(name));
        Response.AddHeader("X-Name", name); // finding: header-injection
        new DirectorySearcher { Filter = "(uid=" + name + ")" }.FindOne(); // finding: ldap-injection
        new XmlDocument().SelectNodes("//a[@b='" + name + "']"); // finding: xpath-injection
        new Regex(name); // finding: regex-injection
        var builder = new StringBuilder("select ");
        builder.Append(name);
        new SqlCommand(builder.ToString()); // finding: sql-injection
    }
}

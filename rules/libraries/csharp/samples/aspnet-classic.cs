using System.Web;
using System.Web.UI.WebControls;

class AspNetClassicSample : System.Web.UI.Page
{
    TextBox search;
    Label heading;
    FileUpload upload;

    void Page_Load(object sender, EventArgs e)
    {
        heading.Text = search.Text; // finding: xss
        heading.Text = HttpUtility.HtmlEncode(search.Text);
        upload.SaveAs(Server.MapPath("~/uploads/" + upload.FileName)); // finding: path-traversal
        Server.Transfer(Request["page"]); // finding: path-traversal
        ClientScript.RegisterStartupScript(GetType(), "greet", $"alert('{search.Text}')"); // finding: xss
    }

    void ProcessRequest(HttpContext context)
    {
        context.Response.ContentType = "application/json";
        context.Response.Write(context.Request["name"]);
    }
}

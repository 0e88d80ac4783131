namespace Keel.EndToEndTests.Audit;

/// <summary>Code that only chosen users reach, or that only an option turns on, ranks lower and says why.</summary>
public sealed class RestrictionTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("[Authorize(Policy = Rules.ManageStock)]", "medium")]
    [InlineData("[Authorize(\"ManageStock\")]", "medium")]
    [InlineData("[Authorize(Roles = \"Auditor\")]", "medium")]
    [InlineData("[Authorize]", "high")]
    [InlineData("[Authorize(Roles = \"Auditor,User\")]", "high")]
    [InlineData("[Authorize(Policy = \"Authenticated\")]", "high")]
    [InlineData("[Authorize(AuthenticationSchemes = \"Bearer\")]", "high")]
    [InlineData("[Authorize(Roles = \"Admin\"), AllowAnonymous]", "high")]
    public void An_attribute_lowers_a_finding_if_it_chooses_some_users(string attribute, string severity)
    {
        _world.Write(
            "Files.cs",
            $$"""
            public class FilesController : ControllerBase
            {
                {{attribute}}
                [HttpDelete]
                public void Remove([FromQuery] string name) => System.IO.File.Delete(name);
            }
            """
        );

        AssertOneFinding(severity, reason: "other chosen users");
    }

    [Theory]
    [InlineData("open(request.args['name'])", "medium")]
    [InlineData("return make_response('<p>' + request.args['name'])", "high")]
    public void A_permission_does_not_help_where_the_user_is_the_victim(string statement, string severity)
    {
        _world.Write(
            "view.py",
            $"""
            from flask import make_response, request

            @permission_required("stock.change")
            def show():
                {statement}

            """
        );

        AssertOneFinding(severity, reason: "other chosen users");
    }

    [Theory]
    [InlineData("a.py", "if settings.skip_verify:\n    session.verify = False\n", "medium")]
    [InlineData("a.py", "if url.scheme == 'https':\n    session.verify = False\n", "high")]
    [InlineData("a.js", "const tls = options.insecure ? { rejectUnauthorized: false } : {};", "medium")]
    [InlineData("a.js", "const tls = options.secure ? { rejectUnauthorized: false } : null;", "high")]
    [InlineData("a.rb", "http.verify_mode = OpenSSL::SSL::VERIFY_NONE if self_signed\n", "medium")]
    [InlineData("a.go", "package a\nfunc f() { if o.Insecure { c.InsecureSkipVerify = true } }", "medium")]
    public void A_certificate_check_that_an_option_turns_off_ranks_lower(string path, string code, string severity)
    {
        _world.Write(path, code);

        AssertOneFinding(severity, reason: "seems to test an option");
    }

    /// <summary>The rules here are all high, so a medium finding has been lowered and must give the reason.</summary>
    private void AssertOneFinding(string severity, string reason)
    {
        var finding = Assert.Single(_world.Audit()["findings"]!.AsArray())!;
        var givesReason = finding.Rows("flow", "note").Exists(note => note.Contains(reason));

        Assert.Equal(severity, finding["severity"]!.ToString());
        Assert.Equal(severity == "medium", givesReason);
    }
}

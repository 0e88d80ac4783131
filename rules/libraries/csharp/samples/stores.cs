using Dapper;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore;

namespace Stores;

public class Essay
{
    public string Body { get; set; }
    public string Shelf { get; set; }
}

public class Archive : DbContext
{
    public DbSet<Essay> Essays { get; set; }
}

public class StoresController(Archive archive, SqlConnection connection) : Controller
{
    public void Save(string text)
    {
        archive.Essays.Add(new Essay { Body = text, Shelf = "new" });
        connection.Execute("INSERT INTO guests (nick, city) VALUES (@Nick, @City)", new { Nick = text, City = "Oslo" });

        var insert = connection.CreateCommand();
        insert.CommandText = "INSERT INTO pins (note) VALUES (@note)";
        insert.Parameters.AddWithValue("@note", text);

        var update = new SqlCommand("UPDATE labels SET word = @word, hint = @hint, shade = @shade", connection);
        update.Parameters.Add(new SqlParameter("@word", text));
        update.Parameters.Add("@hint", SqlDbType.NVarChar).Value = text;
    }

    public void ShowThroughFactory([FromServices] IDbContextFactory<Archive> factory)
    {
        using var context = factory.CreateDbContext();
        Content(context.Essays.First().Body, "text/html"); // finding: xss
    }

    public async Task Show()
    {
        var essay = await archive.Essays.Where(other => other.Shelf == "new").FirstOrDefaultAsync();
        var guest = connection.Query<Guest>("SELECT * FROM guests").First();
        var pins = new SqlCommand("SELECT colour, note FROM pins", connection).ExecuteReader();
        var labels = new SqlCommand("SELECT * FROM labels", connection).ExecuteReader();

        Content($"<p>{essay.Shelf} {guest.City}</p>", "text/html");
        Content(essay.Body, "text/html"); // finding: xss
        Content(guest.Nick, "text/html"); // finding: xss
        Content(pins.GetString(1), "text/html"); // finding: xss
        Content($"<p>{labels["word"]}</p>", "text/html"); // finding: xss
        Content($"<p>{labels["hint"]}</p>", "text/html"); // finding: xss
    }
}

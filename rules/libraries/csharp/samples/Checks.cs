using System;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

public class ChecksController : ControllerBase
{
    private const string Root = "/srv/files";

    private static readonly Regex Unsafe = new Regex(@"[^\w.-]");

    [HttpGet("checks/names")]
    public void Names(string name)
    {
        System.IO.File.Delete(Path.Combine(Root, Unsafe.Replace(name, "_")));
        System.IO.File.Delete(Path.Combine(Root, string.Join("_", name.Split(Path.GetInvalidFileNameChars()))));
        System.IO.File.Delete(Path.Combine(Root, KeepLetters(name)));
        System.IO.File.Delete(Path.Combine(Root, GetValidFilename(name))); // finding: path-traversal medium
        if (name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0)
        {
            System.IO.File.Delete(Path.Combine(Root, name));
        }

        if (name.All(letter => char.IsLetterOrDigit(letter) || letter == '-'))
        {
            Process.Start("sh", "-c greet " + name);
        }
    }

    [HttpGet("checks/parent")]
    public void Parent(string name)
    {
        if (name.Contains(".."))
        {
            return;
        }

        System.IO.File.Delete(Path.Join(Root, name));
        System.IO.File.Delete(Path.Combine(Root, name)); // finding: path-traversal
        if (!Path.IsPathRooted(name))
        {
            System.IO.File.Delete(Path.Combine(Root, name));
        }
    }

    [HttpGet("checks/contained")]
    public void Contained(string name)
    {
        var full = Path.GetFullPath(Path.Combine(Root, name));
        if (full.StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            System.IO.File.Delete(full);
        }

        if (Path.GetDirectoryName(full) == Root)
        {
            System.IO.File.Delete(full);
        }
    }

    [Authorize(Roles = "Admin")]
    [HttpGet("checks/purge")]
    public void Purge(string name)
    {
        System.IO.File.Delete(name); // finding: path-traversal medium
    }

    private static string GetValidFilename(string name) => name.Trim();

    private static string KeepLetters(string text)
    {
        var kept = new StringBuilder();
        foreach (var letter in text)
        {
            if (letter >= 'a' && letter <= 'z')
            {
                kept.Append(letter);
            }
        }

        return kept.ToString();
    }
}

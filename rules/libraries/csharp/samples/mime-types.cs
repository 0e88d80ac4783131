class MimeTypesSample
{
    void Save(IFormFile upload)
    {
        File.Create("/srv/picture" + MimeTypeMap.GetExtension(upload.ContentType));
        File.Create("/srv/" + upload.ContentType); // finding: path-traversal
    }
}

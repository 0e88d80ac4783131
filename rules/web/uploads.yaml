# The analysis in src/Keel.Audit/Shapes/Uploads reports this. PHP's move_uploaded_file and Laravel's move have rules of
# their own.
version: 1
rules:
  - id: unrestricted-upload
    title: Upload stored with any extension
    cwe: 434
    severity: medium
    precision: medium
    message: >-
      The sender chooses the file's extension, and no check of its type is in sight. If the folder is served, an HTML or
      SVG file runs scripts on your site, and a PHP, JSP or ASPX file may run on the server.
    fix: Accept only listed extensions, make up the name, and keep uploads outside the folders that are served.
    must_match:
      - |
        <<python>> def upload():
            picture = request.files["picture"]
            picture.save(os.path.join("static", secure_filename(picture.filename)))
      - |
        <<javascript>> const storage = multer.diskStorage({
          filename: (req, file, done) => done(null, Date.now() + path.extname(file.originalname)),
        });
      - |
        <<java>> class Pictures {
          void upload(MultipartFile file) {
            file.transferTo(root.resolve(FilenameUtils.getName(file.getOriginalFilename())));
          }
        }
      - |
        <<csharp>> class Pictures {
          void Upload(IFormFile file) {
            var name = Guid.NewGuid() + Path.GetExtension(file.FileName);
            file.CopyTo(File.Create(Path.Combine(_host.WebRootPath, name)));
          }
        }
      - |
        <<go>> package pictures
        func upload(c *gin.Context) {
          file, _ := c.FormFile("picture")
          c.SaveUploadedFile(file, filepath.Join("public", filepath.Base(file.Filename)))
        }
      - <<php>> <?php $file->storeAs('public/pictures', $file->getClientOriginalName());
      - <<ruby>> File.binwrite(Rails.root.join("public", picture.original_filename), picture.read)
    must_not_match:
      - |
        <<python>> def upload():
            picture = request.files["picture"]
            if picture.filename.rsplit(".")[-1] in EXTENSIONS:
                picture.save(os.path.join("static", secure_filename(picture.filename)))
      - |
        <<python>> def upload():
            picture = request.files["picture"]
            picture.save(os.path.join("static", secure_filename(picture.filename) + ".png"))
      - |
        <<javascript>> const storage = multer.diskStorage({
          filename: (req, file, done) => done(null, file.originalname),
        });
        const upload = multer({ storage, fileFilter: onlyPictures });
      - |
        <<java>> class Pictures {
          void upload(MultipartFile file) {
            log.info(file.getOriginalFilename());
            file.transferTo(root.resolve(UUID.randomUUID().toString()));
          }
        }

package samples.android

import android.app.Activity
import android.content.ContentProvider
import android.database.sqlite.SQLiteDatabase
import android.net.Uri
import android.os.Bundle
import android.os.ParcelFileDescriptor
import android.text.TextUtils
import android.webkit.JavascriptInterface
import android.webkit.WebView
import java.io.File

class ArticleActivity : Activity() {
    private lateinit var page: WebView
    private lateinit var database: SQLiteDatabase

    override fun onCreate(state: Bundle?) {
        val title = intent.getStringExtra("title")
        page.evaluateJavascript("show('$title')", null) // finding: xss medium
        page.loadData("<h1>$title</h1>", "text/html", "utf-8") // finding: xss medium
        page.loadData("<h1>${TextUtils.htmlEncode(title)}</h1>", "text/html", "utf-8")
        page.loadUrl(intent.data.toString()) // finding: xss medium
        page.loadUrl("https://articles.example.com/$title")
        File(filesDir, Uri.encode(title)).delete()
        File(filesDir, Uri.encode(title, "/")).delete() // finding: path-traversal medium

        database.rawQuery("select * from articles where title = '$title'", null) // finding: sql-injection medium
        database.rawQuery("select * from articles where title = ?", arrayOf(title))
        database.delete("articles", "title = '$title'", null) // finding: sql-injection medium
        database.delete("articles", "title = ?", arrayOf(title))
        database.query(true, "articles", null, title, null, null, null, null, null) // finding: sql-injection medium
        database.query(true, "articles", null, "title = ?", arrayOf(title), null, null, null, null)
    }

    @JavascriptInterface
    fun forget(title: String) {
        database.execSQL("delete from articles where title = '$title'") // finding: sql-injection medium
    }
}

abstract class Attachments(private val folder: File) : ContentProvider() {
    override fun openFile(uri: Uri, mode: String): ParcelFileDescriptor? {
        val file = File(folder, uri.lastPathSegment)
        return ParcelFileDescriptor.open(file, ParcelFileDescriptor.MODE_READ_ONLY) // finding: path-traversal medium
    }
}

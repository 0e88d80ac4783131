import jakarta.faces.context.FacesContext;

class FacesSample {
    void show(FacesContext context) throws Exception {
        String name = context.getExternalContext().getRequestParameterMap().get("name");
        context.getResponseWriter().write(name); // finding: xss
        context.getResponseWriter().writeText(name, null);
        context.getExternalContext().redirect(name); // finding: open-redirect
    }
}

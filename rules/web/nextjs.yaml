version: 1
defaults:
  language: javascript
rules:
  - id: nextjs.public-secret
    title: Secret in a public variable
    cwe: 200
    severity: high
    precision: medium
    message: Variables with this prefix are written into the scripts that every visitor downloads.
    fix: Drop the prefix, and use the value on the server only.
    keywords: [NEXT_PUBLIC_, VITE_, REACT_APP_]
    pattern: '.env.$NAME/^(NEXT_PUBLIC|VITE|REACT_APP)_\w*(SECRET|PRIVATE_KEY|PASSWORD|SERVICE_ROLE|(OPENAI|ANTHROPIC)_API_KEY)/'
    must_match: const stripe = new Stripe(process.env.NEXT_PUBLIC_STRIPE_SECRET_KEY);
    must_not_match: const stripe = loadStripe(process.env.NEXT_PUBLIC_STRIPE_PUBLISHABLE_KEY);

  - id: nextjs.secret-in-props
    title: Secret passed to a page
    cwe: 201
    severity: high
    message: Props are written into the HTML.
    fix: Use the secret inside getServerSideProps, and pass only the result.
    keywords: [process.env]
    pattern: 'props: $PROPS/process\.env\.\w*(SECRET|PRIVATE|PASSWORD|DATABASE_URL)/'
    must_match: "export function getServerSideProps() { return { props: { key: process.env.API_SECRET } }; }"
    must_not_match: "export function getServerSideProps() { return { props: { region: process.env.REGION } }; }"

  - id: nextjs.whole-environment-bundled
    title: Whole environment written into the bundle
    cwe: 526
    severity: high
    message: Every variable of the build machine can end up in public scripts.
    fix: List the public variables by name.
    files: ["**/{next,vite,webpack}.config.{js,mjs,ts}"]
    pattern:
      - '"process.env": $VALUE/^(JSON\.stringify\()?process\.env\)?$/'
      - 'env: $VALUE/^process\.env$|^\{\s*\.\.\.process\.env/'
    must_match: "module.exports = { env: { ...process.env } };"
    must_not_match: "module.exports = { env: { REGION: process.env.REGION } };"

  - id: nextjs.image-proxy-any-host
    title: Image optimiser fetches from any host
    cwe: 441
    severity: medium
    message: Anyone can use this server as a proxy, at your cost.
    fix: List the hosts.
    pattern: 'remotePatterns: $LIST/hostname:\s*["'']\*\*?["'']/'
    must_match: 'module.exports = { images: { remotePatterns: [{ protocol: "https", hostname: "**" }] } };'
    must_not_match: 'module.exports = { images: { remotePatterns: [{ hostname: "**.example.com" }] } };'

  - id: nextjs.svg-without-policy
    title: SVG served without a content policy
    cwe: 79
    severity: medium
    message: An SVG file can hold scripts, which then run on this origin.
    fix: Also set contentSecurityPolicy and contentDispositionType.
    pattern: "dangerouslyAllowSVG: true"
    file_lacks: contentSecurityPolicy
    must_match: "module.exports = { images: { dangerouslyAllowSVG: true } };"
    must_not_match: 'module.exports = { images: { dangerouslyAllowSVG: true, contentSecurityPolicy: "script-src ''none''; sandbox;" } };'

  - id: nextjs.action-without-session
    title: Server action deletes without checking who asks
    cwe: 862
    severity: medium
    precision: medium
    message: Every exported server action is a public endpoint, whichever page uses it.
    fix: Check the session inside the action.
    pattern: prisma|db.$MODEL.delete|deleteMany(...)
    file_has: '"use server"'
    file_lacks: "*auth*|*Auth*|*session*|*Session*|*User|user"
    must_match:
      - |
        "use server";
        export async function remove(id) { await prisma.post.delete({ where: { id } }); }
    must_not_match:
      - |
        "use server";
        export async function remove(id) { const { user } = await auth(); await prisma.post.delete({ where: { id, owner: user.id } }); }

  - id: nextjs.account-linking-by-email
    title: Accounts linked by unverified address
    cwe: 287
    severity: medium
    precision: medium
    message: Whoever registers a victim's address with this provider gets the victim's account.
    fix: Remove the option, unless the provider verifies addresses.
    pattern: "allowDangerousEmailAccountLinking: true"
    must_match: "GitHub({ clientId, clientSecret, allowDangerousEmailAccountLinking: true });"
    must_not_match: GitHub({ clientId, clientSecret });

  - id: nextjs.public-source-maps
    title: Source maps published
    cwe: 540
    severity: low
    message: Visitors get the original source with its comments.
    fix: Upload maps to your error tracker only.
    pattern: "productionBrowserSourceMaps: true"
    must_match: "module.exports = { productionBrowserSourceMaps: true };"
    must_not_match: "module.exports = { reactStrictMode: true };"

  - id: nextjs.private-response-cached
    title: Per-user response in a shared cache
    cwe: 524
    severity: medium
    precision: medium
    message: The cache serves one user's data to the next.
    fix: "Send Cache-Control: private."
    pattern: '.setHeader("/(?i)^cache-control$/", "/s-maxage|public/")'
    function_has: getServerSession|getSession(
    must_match: async function handler(req, res) { const session = await getServerSession(req, res); res.setHeader("Cache-Control", "s-maxage=60"); res.json(session.user); }
    must_not_match: async function handler(req, res) { res.setHeader("Cache-Control", "s-maxage=60"); res.json(await prices()); }

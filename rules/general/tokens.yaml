# The formats of tokens that providers issue. docs/secrets.md says which of them were confirmed.
# Where a prefix is too common to search for, the keyword is the provider's name, which must then be on the same line.
# In samples, <<N>> stands for N random letters and digits, and <<N:upper>> or <<N:hex>> for narrower sets.
version: 1
defaults:
  cwe: 798
  severity: high
  message: A credential is written in the source, so everyone who can read the code or its history can use it.
  fix: Revoke it, since it stays in the history. Read the new one from the environment or a secret store.
  unless: (?i)example|x{6}|0{8}|your[-_]|placeholder|redacted|abcdefg|1234567
  min_entropy: 3
rules:
  # Clouds and hosting
  - id: secret.alibaba-access-key
    title: Alibaba Cloud access key id
    keywords: [LTAI]
    token: LTAI[A-Za-z0-9]{12,20}
    must_match: LTAI<<20>>
    must_not_match: LTAI<<6>>

  - id: secret.aiven-password
    title: Aiven service password
    keywords: [AVNS_]
    token: AVNS_[\w-]{16,}
    must_match: AVNS_<<19>>
    must_not_match: AVNS_<<6>>

  - id: secret.azure-client-secret
    title: Microsoft Entra client secret
    keywords: [Q~]
    token: '[\w~.-]{3}[78]Q~[\w~.-]{31,34}'
    must_match: <<3>>8Q~<<34>>
    must_not_match: <<3>>8Q~<<6>>

  - id: secret.azure-service-key
    title: Azure service key or Azure DevOps token
    keywords: [JQQJ99]
    token: "[A-Za-z0-9]{52}JQQJ99[A-Za-z0-9]{26}"
    must_match: <<52>>JQQJ99<<26>>
    must_not_match: <<6>>JQQJ99<<26>>

  - id: secret.bedrock-key
    title: Amazon Bedrock API key
    keywords: [ABSK]
    token: ABSK[A-Za-z0-9+/]{100,}={0,2}
    must_match: ABSK<<128>>
    must_not_match: ABSK<<6>>

  - id: secret.cloudflare-token
    title: Cloudflare API token
    keywords: [cfk_, cfut_, cfat_]
    token: cf(k|ut|at)_[A-Za-z0-9]{40,}
    must_match: cfut_<<48>>
    must_not_match: cfut_<<6>>

  - id: secret.deno-token
    title: Deno Deploy token
    keywords: [ddp_, ddo_]
    token: dd[po]_[A-Za-z0-9]{36,}
    must_match: ddp_<<36>>
    must_not_match: ddp_<<6>>

  - id: secret.digitalocean-token
    title: DigitalOcean token
    keywords: [_v1_]
    token: do[por]_v1_[0-9a-f]{64}
    must_match: dop_v1_<<64:hex>>
    must_not_match: dop_v1_<<6:hex>>

  - id: secret.fly-token
    title: Fly.io token
    keywords: [fm2_, fo1_]
    token: fm2_[A-Za-z0-9+/]{100,}={0,2}|fo1_[\w-]{43}
    must_match: fm2_<<120>>
    must_not_match: fm2_<<6>>

  - id: secret.google-oauth-secret
    title: Google OAuth client secret
    keywords: [GOCSPX-]
    token: GOCSPX-[\w-]{28}
    must_match: GOCSPX-<<28>>
    must_not_match: GOCSPX-<<6>>

  - id: secret.heroku-token
    title: Heroku token
    keywords: [HRKU-]
    token: HRKU-[\w-]{36,}
    must_match: HRKU-<<60>>
    must_not_match: HRKU-<<6>>

  - id: secret.netlify-token
    title: Netlify token
    keywords: [nfp_, nfc_, nfo_, nfu_]
    token: nf[pcou]_[A-Za-z0-9]{36}
    must_match: nfp_<<36>>
    must_not_match: nfp_<<6>>

  - id: secret.openshift-token
    title: OpenShift token
    keywords: [sha256~]
    token: sha256~[\w-]{43}
    must_match: sha256~<<43>>
    must_not_match: sha256~<<6>>

  - id: secret.render-key
    title: Render API key
    keywords: [rnd_]
    token: rnd_[A-Za-z0-9]{28,}
    must_match: rnd_<<28>>
    must_not_match: rnd_<<6>>

  - id: secret.tailscale-key
    title: Tailscale key
    keywords: [tskey-]
    token: tskey-[a-z]+-[A-Za-z0-9]{8,}-[A-Za-z0-9]{18,}
    must_match: tskey-auth-<<12>>-<<32>>
    must_not_match: tskey-auth-<<12>>-<<6>>

  - id: secret.tencent-secret-id
    title: Tencent Cloud secret id
    keywords: [AKID]
    token: AKID[A-Za-z0-9]{32}
    must_match: AKID<<32>>
    must_not_match: AKID<<6>>

  - id: secret.vercel-token
    title: Vercel token
    keywords: [vcp_, vci_, vca_, vcr_, vck_, vercel_blob_]
    token: vc[piark]_[A-Za-z0-9]{40,}|vercel_blob_rw_\w{40,}
    must_match: vcp_<<56>>
    must_not_match: vcp_<<6>>

  - id: secret.yandex-key
    title: Yandex Cloud API key
    keywords: [AQVN]
    token: AQVN[\w-]{35,38}
    must_match: AQVN<<36>>
    must_not_match: AQVN<<6>>

  # Secret stores and identity
  - id: secret.1password-token
    title: 1Password service account token
    keywords: [ops_eyJ]
    token: ops_eyJ[\w+/-]{100,}={0,2}
    must_match: ops_eyJ<<200>>
    must_not_match: ops_eyJ<<6>>

  - id: secret.age-key
    title: age private key
    keywords: [AGE-SECRET-KEY-]
    token: AGE-SECRET-KEY-(PQ-)?1[A-Z0-9]{58}
    must_match: AGE-SECRET-KEY-1<<58:upper>>
    must_not_match: AGE-SECRET-KEY-1<<6:upper>>

  - id: secret.doppler-token
    title: Doppler token
    keywords: [dp.ct., dp.pt., dp.st., dp.sa, dp.scim., dp.audit.]
    token: dp\.(ct|pt|st|sa|said|scim|audit)\.([a-z0-9_-]{2,35}\.)?[A-Za-z0-9]{40,44}
    must_match: dp.st.dev.<<43>>
    must_not_match: dp.st.dev.<<6>>

  - id: secret.ory-key
    title: Ory API key
    keywords: [ory_pat_, ory_wak_, ory_apikey_]
    token: ory_(pat|wak|apikey)_[A-Za-z0-9]{32,}
    must_match: ory_pat_<<32>>
    must_not_match: ory_pat_<<6>>

  - id: secret.stytch-secret
    title: Stytch secret
    keywords: [secret-live-]
    token: secret-live-[\w-]{35}=?
    must_match: secret-live-<<35>>=
    must_not_match: secret-live-<<6>>=

  - id: secret.vault-token
    title: HashiCorp Vault token
    keywords: [hvs., hvb., hvr.]
    token: hv[sbr]\.[\w-]{24,}
    must_match: hvs.<<90>>
    must_not_match: hvs.<<6>>

  # Building and deploying
  - id: secret.artifactory-key
    title: JFrog Artifactory key
    keywords: [AKCp, cmVmdGtuOj]
    token: AKCp[A-Za-z0-9]{69}|cmVmdGtuOj[A-Za-z0-9]{54}
    must_match: AKCp<<69>>
    must_not_match: AKCp<<6>>

  - id: secret.atlassian-token
    title: Atlassian or Bitbucket token
    keywords: [ATATT3, ATCTT3, ATBB]
    token: AT[AC]TT3[\w=-]{150,}|ATBB[A-Za-z0-9]{32}
    must_match: ATATT3<<186>>
    must_not_match: ATATT3<<6>>

  - id: secret.buildkite-token
    title: Buildkite token
    keywords: [bkua_, bkaa_, bkaj_]
    token: bk(ua|aa|aj)_[\w.-]{40,}
    must_match: bkua_<<53>>
    must_not_match: bkua_<<6>>

  - id: secret.circleci-token
    title: CircleCI token
    keywords: [CCIPAT_, CCIPRJ_]
    token: CCI(PAT|PRJ)_[A-Za-z0-9]{20,22}_[0-9a-f]{40}
    must_match: CCIPAT_<<22>>_<<40:hex>>
    must_not_match: CCIPAT_<<22>>_<<6:hex>>

  - id: secret.clojars-token
    title: Clojars deploy token
    keywords: [CLOJARS_]
    token: CLOJARS_[0-9a-f]{60}
    must_match: CLOJARS_<<60:hex>>
    must_not_match: CLOJARS_<<6:hex>>

  - id: secret.docker-token
    title: Docker Hub token
    keywords: [dckr_]
    token: dckr_(pat|oat)_[\w-]{27,}
    must_match: dckr_pat_<<27>>
    must_not_match: dckr_pat_<<6>>

  - id: secret.harness-token
    title: Harness token
    keywords: [pat., sat.]
    token: '[ps]at\.[\w-]{22}\.[0-9a-f]{24}\.[A-Za-z0-9]{20}'
    must_match: pat.<<22>>.<<24:hex>>.<<20>>
    must_not_match: pat.<<22>>.<<6:hex>>.<<20>>

  - id: secret.infracost-key
    title: Infracost API key
    keywords: [ico-]
    token: ico-[A-Za-z0-9]{32}
    must_match: ico-<<32>>
    must_not_match: ico-<<6>>

  - id: secret.nuget-key
    title: NuGet API key
    keywords: [oy2]
    token: oy2[a-z0-9]{43}
    must_match: oy2<<43:hex>>
    must_not_match: oy2<<6:hex>>

  - id: secret.octopus-key
    title: Octopus Deploy API key
    keywords: [API-]
    token: API-[A-Z0-9]{26,32}
    must_match: API-4<<25:upper>>
    must_not_match: API-4<<6:upper>>

  - id: secret.packagist-token
    title: Private Packagist token
    keywords: [packagist_]
    token: packagist_[a-z]{3}_[0-9a-f]{68}
    must_match: packagist_uut_<<68:hex>>
    must_not_match: packagist_uut_<<6:hex>>

  - id: secret.postman-key
    title: Postman API key
    keywords: [PMAK-]
    token: PMAK-[0-9a-f]{24}-[0-9a-f]{34}
    must_match: PMAK-<<24:hex>>-<<34:hex>>
    must_not_match: PMAK-<<24:hex>>-<<6:hex>>

  - id: secret.pulumi-token
    title: Pulumi token
    keywords: [pul-]
    token: pul-[0-9a-f]{40}
    must_match: pul-<<40:hex>>
    must_not_match: pul-<<6:hex>>

  - id: secret.rubygems-key
    title: RubyGems API key
    keywords: [rubygems_]
    token: rubygems_[0-9a-f]{48}
    must_match: rubygems_<<48:hex>>
    must_not_match: rubygems_<<6:hex>>

  - id: secret.sonarqube-token
    title: SonarQube token
    keywords: [squ_, sqp_, sqa_]
    token: sq[upa]_[0-9a-f]{40}
    must_match: squ_<<40:hex>>
    must_not_match: squ_<<6:hex>>

  - id: secret.sourcegraph-token
    title: Sourcegraph token
    keywords: [sgp_]
    token: sgp_(([0-9a-f]{16}|local)_)?[0-9a-f]{40}
    must_match: sgp_<<16:hex>>_<<40:hex>>
    must_not_match: sgp_<<16:hex>>_<<6:hex>>

  - id: secret.terraform-token
    title: HCP Terraform token
    keywords: [".atlasv1."]
    token: '[A-Za-z0-9]{14}\.atlasv1\.[\w-]{60,}'
    must_match: <<14>>.atlasv1.<<67>>
    must_not_match: <<14>>.atlasv1.<<6>>

  # Data
  - id: secret.airtable-token
    title: Airtable token
    keywords: [airtable]
    token: pat[A-Za-z0-9]{14}\.[0-9a-f]{64}
    must_match: "airtable: pat<<14>>.<<64:hex>>"
    must_not_match: "airtable: pat<<14>>.<<6:hex>>"

  - id: secret.apify-token
    title: Apify token
    keywords: [apify_api_]
    token: apify_api_[A-Za-z0-9]{36}
    must_match: apify_api_<<36>>
    must_not_match: apify_api_<<6>>

  - id: secret.contentful-token
    title: Contentful management token
    keywords: [CFPAT-]
    token: CFPAT-[\w-]{43,}
    must_match: CFPAT-<<43>>
    must_not_match: CFPAT-<<6>>

  - id: secret.databricks-token
    title: Databricks token
    keywords: [dapi]
    token: dapi[0-9a-f]{32}(-\d)?
    must_match: dapi<<32:hex>>
    must_not_match: dapi<<6:hex>>

  - id: secret.neon-key
    title: Neon API key
    keywords: [napi_]
    token: napi_[a-z0-9]{64}
    must_match: napi_<<64:hex>>
    must_not_match: napi_<<6:hex>>

  - id: secret.pinecone-key
    title: Pinecone API key
    keywords: [pcsk_]
    token: pcsk_[A-Za-z0-9]{5,7}_[A-Za-z0-9]{60,}
    must_match: pcsk_<<6>>_<<63>>
    must_not_match: pcsk_<<6>>_<<6>>

  - id: secret.planetscale-token
    title: PlanetScale token or password
    keywords: [pscale_]
    token: pscale_(tkn|pw|oauth)_[\w-]{32,}
    must_match: pscale_pw_<<43>>
    must_not_match: pscale_pw_<<6>>

  - id: secret.prefect-key
    title: Prefect API key
    keywords: [pnu_, pnb_]
    token: pn[ub]_[A-Za-z0-9]{36}
    must_match: pnu_<<36>>
    must_not_match: pnu_<<6>>

  - id: secret.supabase-key
    title: Supabase secret key or token
    keywords: [sb_secret_, sbp_]
    token: sb_secret_[\w-]{30,}|sbp_[0-9a-f]{40}
    must_match: sbp_<<40:hex>>
    must_not_match: sbp_<<6:hex>>

  - id: secret.xata-key
    title: Xata API key
    keywords: [xau_]
    token: xau_[A-Za-z0-9]{32,}
    must_match: xau_<<33>>
    must_not_match: xau_<<6>>

  # Monitoring
  - id: secret.axiom-token
    title: Axiom token
    keywords: [xaat-, xapt-]
    token: xa[ap]t-[0-9a-f-]{36}
    must_match: xaat-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<12:hex>>
    must_not_match: xaat-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<6:hex>>

  - id: secret.dynatrace-token
    title: Dynatrace token
    keywords: [dt0c, dt0s]
    token: dt0[cs]\d\d\.[A-Z0-9]{8,24}\.[A-Z0-9]{64}
    must_match: dt0c01.<<24:upper>>.<<64:upper>>
    must_not_match: dt0c01.<<24:upper>>.<<6:upper>>

  - id: secret.grafana-token
    title: Grafana token
    keywords: [glsa_, glc_]
    token: glsa_[A-Za-z0-9]{32}_[0-9a-f]{8}|glc_[A-Za-z0-9+/]{32,}={0,2}
    must_match: glsa_<<32>>_<<8:hex>>
    must_not_match: glsa_<<6>>_<<8:hex>>

  - id: secret.launchdarkly-token
    title: LaunchDarkly access token
    keywords: [launchdarkly]
    token: api-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}
    must_match: "launchdarkly: api-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<12:hex>>"
    must_not_match: "launchdarkly: api-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<6:hex>>"

  - id: secret.new-relic-key
    title: New Relic key
    keywords: [NRAK-, NRAA-, NRII-]
    token: NR(AK|AA|II)-[\w-]{27,32}
    must_match: NRAK-<<27:upper>>
    must_not_match: NRAK-<<6:upper>>

  - id: secret.posthog-key
    title: PostHog personal API key
    keywords: [phx_]
    token: phx_[A-Za-z0-9]{40,}
    must_match: phx_<<47>>
    must_not_match: phx_<<6>>

  - id: secret.rootly-key
    title: Rootly API key
    keywords: [rootly_]
    token: rootly_[0-9a-f]{64}
    must_match: rootly_<<64:hex>>
    must_not_match: rootly_<<6:hex>>

  - id: secret.sentry-token
    title: Sentry token
    keywords: [sntrys_, sntryu_]
    token: sntrys_eyJ[\w+/=]{60,}|sntryu_[0-9a-f]{64}
    must_match: sntryu_<<64:hex>>
    must_not_match: sntryu_<<6:hex>>

  # Models
  - id: secret.anyscale-key
    title: Anyscale key
    keywords: [esecret_]
    token: esecret_[A-Za-z0-9]{26,}
    must_match: esecret_<<26>>
    must_not_match: esecret_<<6>>

  - id: secret.cerebras-key
    title: Cerebras API key
    keywords: [csk-]
    token: csk-[a-z0-9]{48}
    must_match: csk-<<48:hex>>
    must_not_match: csk-<<6:hex>>

  - id: secret.e2b-key
    title: E2B API key
    keywords: [e2b_]
    token: e2b_[0-9a-f]{40}
    must_match: e2b_<<40:hex>>
    must_not_match: e2b_<<6:hex>>

  - id: secret.firecrawl-key
    title: Firecrawl API key
    keywords: [firecrawl]
    token: fc-[0-9a-f]{32}
    must_match: "firecrawl: fc-<<32:hex>>"
    must_not_match: "firecrawl: fc-<<6:hex>>"

  - id: secret.jina-key
    title: Jina API key
    keywords: [jina_]
    token: jina_[\w-]{60}
    must_match: jina_<<60>>
    must_not_match: jina_<<6>>

  - id: secret.langfuse-key
    title: Langfuse secret key
    keywords: [sk-lf-]
    token: sk-lf-[0-9a-f-]{36}
    must_match: sk-lf-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<12:hex>>
    must_not_match: sk-lf-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<6:hex>>

  - id: secret.langsmith-key
    title: LangSmith API key
    keywords: [lsv2_]
    token: lsv2_(pt|sk)_[0-9a-f]{32}_[0-9a-f]{10}
    must_match: lsv2_pt_<<32:hex>>_<<10:hex>>
    must_not_match: lsv2_pt_<<6:hex>>_<<10:hex>>

  - id: secret.llamacloud-key
    title: LlamaCloud API key
    keywords: [llx-]
    token: llx-[A-Za-z0-9]{48}
    must_match: llx-<<48>>
    must_not_match: llx-<<6>>

  - id: secret.nvidia-key
    title: NVIDIA API key
    keywords: [nvapi-]
    token: nvapi-[\w-]{60,}
    must_match: nvapi-<<64>>
    must_not_match: nvapi-<<6>>

  - id: secret.perplexity-key
    title: Perplexity API key
    keywords: [pplx-]
    token: pplx-[A-Za-z0-9]{48}
    must_match: pplx-<<48>>
    must_not_match: pplx-<<6>>

  - id: secret.replicate-token
    title: Replicate token
    keywords: [r8_]
    token: r8_[A-Za-z0-9]{37}
    must_match: r8_<<37>>
    must_not_match: r8_<<6>>

  - id: secret.runpod-key
    title: Runpod API key
    keywords: [rpa_]
    token: rpa_[A-Za-z0-9]{40,}
    must_match: rpa_<<46>>
    must_not_match: rpa_<<6>>

  - id: secret.tavily-key
    title: Tavily API key
    keywords: [tvly-]
    token: tvly-((dev|prod)-)?[A-Za-z0-9]{32,}
    must_match: tvly-dev-<<32>>
    must_not_match: tvly-dev-<<6>>

  - id: secret.together-key
    title: Together AI API key
    keywords: [tgp_v1_]
    token: tgp_v1_[\w-]{43}
    must_match: tgp_v1_<<43>>
    must_not_match: tgp_v1_<<6>>

  # Payments and commerce
  - id: secret.braintree-token
    title: Braintree access token
    keywords: ["access_token$production"]
    token: access_token\$production\$[a-z0-9]{16}\$[0-9a-f]{32}
    must_match: access_token$production$<<16:hex>>$<<32:hex>>
    must_not_match: access_token$production$<<16:hex>>$<<6:hex>>

  - id: secret.duffel-token
    title: Duffel live token
    keywords: [duffel_live_]
    token: duffel_live_[\w-]{43}
    must_match: duffel_live_<<43>>
    must_not_match: duffel_live_<<6>>

  - id: secret.easypost-key
    title: EasyPost API key
    keywords: [EZAK]
    token: EZAK[A-Za-z0-9]{54}
    must_match: EZAK<<54>>
    must_not_match: EZAK<<6>>

  - id: secret.flutterwave-key
    title: Flutterwave secret key
    keywords: [FLWSECK-]
    token: FLWSECK-[\w-]{32,}-X
    must_match: FLWSECK-<<32:hex>>-X
    must_not_match: FLWSECK-<<6:hex>>-X

  - id: secret.mercado-pago-token
    title: Mercado Pago access token
    keywords: [APP_USR-]
    token: APP_USR-\d{10,}-\d{6}-[0-9a-f]{32}-\d{6,}
    must_match: APP_USR-4829173650182736-071514-<<32:hex>>-582917364
    must_not_match: APP_USR-4829173650182736-071514-<<6:hex>>-582917364

  - id: secret.paddle-key
    title: Paddle live API key
    keywords: [pdl_live_]
    token: pdl_live_apikey_[a-z0-9]{26}_[A-Za-z0-9]{22}_[A-Za-z0-9]{3}
    must_match: pdl_live_apikey_<<26:hex>>_<<22>>_<<3>>
    must_not_match: pdl_live_apikey_<<6:hex>>_<<22>>_<<3>>

  - id: secret.plaid-token
    title: Plaid access token
    keywords: [access-production-]
    token: access-production-[0-9a-f-]{36}
    must_match: access-production-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<12:hex>>
    must_not_match: access-production-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<6:hex>>

  - id: secret.shippo-token
    title: Shippo live token
    keywords: [shippo_live_]
    token: shippo_live_[0-9a-f]{40}
    must_match: shippo_live_<<40:hex>>
    must_not_match: shippo_live_<<6:hex>>

  - id: secret.shopify-token
    title: Shopify token or secret
    keywords: [shpat_, shpca_, shppa_, shpss_]
    token: shp(at|ca|pa|ss)_[A-Za-z0-9]{32}
    must_match: shpat_<<32:hex>>
    must_not_match: shpat_<<6:hex>>

  - id: secret.square-secret
    title: Square token or secret
    keywords: [sq0atp-, sq0csp-]
    token: sq0atp-[\w-]{22}|sq0csp-[\w-]{43}
    must_match: sq0csp-<<43>>
    must_not_match: sq0csp-<<6>>

  - id: secret.webhook-secret
    title: Signing secret of a Svix or Stripe webhook
    keywords: [whsec_]
    token: whsec_[A-Za-z0-9+/]{32,}={0,2}
    must_match: whsec_<<32>>
    must_not_match: whsec_<<6>>

  - id: secret.woocommerce-secret
    title: WooCommerce consumer secret
    keywords: [cs_]
    token: cs_[0-9a-f]{40}
    must_match: cs_<<40:hex>>
    must_not_match: cs_<<6:hex>>

  - id: secret.xendit-key
    title: Xendit live secret key
    keywords: [xnd_production_]
    token: xnd_production_[A-Za-z0-9]{40,}
    must_match: xnd_production_<<60>>
    must_not_match: xnd_production_<<6>>

  # Messages
  - id: secret.brevo-key
    title: Brevo key
    keywords: [xkeysib-, xsmtpsib-]
    token: x(key|smtp)sib-[0-9a-f]{64}-[A-Za-z0-9]{16}
    must_match: xkeysib-<<64:hex>>-<<16>>
    must_not_match: xkeysib-<<6:hex>>-<<16>>

  - id: secret.discord-webhook
    title: Discord webhook
    keywords: [/api/webhooks/]
    token: (?<=discord(app)?\.com/api/webhooks/\d{17,20}/)[\w-]{60,}
    must_match: https://discord.com/api/webhooks/829173650182736451/<<68>>
    must_not_match: https://discord.com/api/webhooks/829173650182736451/<<6>>

  - id: secret.firebase-server-key
    title: Firebase Cloud Messaging server key
    keywords: [":APA91b"]
    token: AAAA[\w-]{7}:APA91b[\w-]{134}
    must_match: AAAA<<7>>:APA91b<<134>>
    must_not_match: AAAA<<7>>:APA91b<<6>>

  - id: secret.mailchimp-key
    title: Mailchimp API key
    keywords: [mailchimp]
    token: '[0-9a-f]{32}-us\d{1,2}'
    must_match: "mailchimp: <<32:hex>>-us14"
    must_not_match: "mailchimp: <<6:hex>>-us14"

  - id: secret.mailersend-token
    title: MailerSend token
    keywords: [mlsn.]
    token: mlsn\.[0-9a-f]{64}
    must_match: mlsn.<<64:hex>>
    must_not_match: mlsn.<<6:hex>>

  - id: secret.mailgun-key
    title: Mailgun API key
    keywords: [mailgun]
    token: key-[a-z0-9]{32}
    must_match: "mailgun: key-<<32:hex>>"
    must_not_match: "mailgun: key-<<6:hex>>"

  - id: secret.onesignal-key
    title: OneSignal API key
    keywords: [os_v2_]
    token: os_v2_(app|org)_[a-z0-9]{90,}
    must_match: os_v2_app_<<103:hex>>
    must_not_match: os_v2_app_<<6:hex>>

  - id: secret.resend-key
    title: Resend API key
    keywords: [resend]
    token: re_[A-Za-z0-9]{8}_[A-Za-z0-9]{24}
    must_match: "resend: re_<<8>>_<<24>>"
    must_not_match: "resend: re_<<8>>_<<6>>"

  - id: secret.telegram-token
    title: Telegram bot token
    keywords: [":AA"]
    token: (bot)?\d{8,10}:AA[\w-]{33}
    must_match: 5829173640:AA<<33>>
    must_not_match: 5829173640:AA<<6>>

  - id: secret.twilio-key
    title: Twilio API key
    keywords: [twilio]
    token: SK[0-9a-f]{32}
    must_match: "twilio: SK<<32:hex>>"
    must_not_match: "twilio: SK<<6:hex>>"

  # Work and content
  - id: secret.adafruit-key
    title: Adafruit IO key
    keywords: [aio_]
    token: aio_[A-Za-z0-9]{28}
    must_match: aio_<<28>>
    must_not_match: aio_<<6>>

  - id: secret.adobe-secret
    title: Adobe client secret
    keywords: [p8e-]
    token: p8e-[\w-]{32}
    must_match: p8e-<<32>>
    must_not_match: p8e-<<6>>

  - id: secret.dropbox-token
    title: Dropbox token
    keywords: [dropbox]
    token: sl\.(u\.)?[\w-]{130,}
    must_match: "dropbox: sl.<<140>>"
    must_not_match: "dropbox: sl.<<6>>"

  - id: secret.figma-token
    title: Figma token
    keywords: [figd_]
    token: figd_[\w-]{40,}
    must_match: figd_<<40>>
    must_not_match: figd_<<6>>

  - id: secret.frame-io-token
    title: Frame.io token
    keywords: [fio-u-]
    token: fio-u-[\w=-]{64}
    must_match: fio-u-<<64>>
    must_not_match: fio-u-<<6>>

  - id: secret.hubspot-token
    title: HubSpot token
    keywords: [pat-na, pat-eu]
    token: pat-(na|eu)\d-[0-9a-f-]{36}
    must_match: pat-na1-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<12:hex>>
    must_not_match: pat-na1-<<8:hex>>-<<4:hex>>-<<4:hex>>-<<4:hex>>-<<6:hex>>

  - id: secret.linear-key
    title: Linear API key
    keywords: [lin_api_, lin_oauth_]
    token: lin_(api|oauth)_[A-Za-z0-9]{40,}
    must_match: lin_api_<<40>>
    must_not_match: lin_api_<<6>>

  - id: secret.mapbox-token
    title: Mapbox secret token
    keywords: [sk.eyJ]
    token: sk\.eyJ[\w-]{30,}\.[\w-]{22}
    must_match: sk.eyJ<<60>>.<<22>>
    must_not_match: sk.eyJ<<6>>.<<22>>

  - id: secret.notion-token
    title: Notion token
    keywords: [ntn_]
    token: ntn_[A-Za-z0-9]{40,}
    must_match: ntn_<<46>>
    must_not_match: ntn_<<6>>

  - id: secret.readme-key
    title: ReadMe API key
    keywords: [rdme_]
    token: rdme_[a-z0-9]{70}
    must_match: rdme_<<70:hex>>
    must_not_match: rdme_<<6:hex>>

  - id: secret.typeform-token
    title: Typeform token
    keywords: [tfp_]
    token: tfp_\w{50,}
    must_match: tfp_<<44>>_<<14>>
    must_not_match: tfp_<<6>>_<<14>>

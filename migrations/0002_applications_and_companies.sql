CREATE TABLE "agencies" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"description" text NOT NULL,
	"trusted_account_id" uuid NOT NULL,
	"trusted_account_name" text NOT NULL,
	"expires_at" timestamp (3) with time zone,
	"max_session_minutes" integer NOT NULL,
	CONSTRAINT "agencies_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "role_sessions" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"agency_id" uuid NOT NULL,
	"secret_hash" text COLLATE "C" NOT NULL,
	"actor_account_id" uuid NOT NULL,
	"credential_id" uuid NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "role_sessions_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "role_sessions_secret_unique" UNIQUE("secret_hash")
);
--> statement-breakpoint
CREATE TABLE "identity_providers" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"enabled" boolean DEFAULT true NOT NULL,
	"config" jsonb NOT NULL,
	"encrypted_secret" text,
	"subject_claim" text,
	"name_claim" text,
	"create_users" boolean DEFAULT false NOT NULL,
	"link_by_external_id" boolean DEFAULT false NOT NULL,
	"group_rules" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "identity_providers_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "identity_providers_name_unique" UNIQUE("account_id","name_key")
);
--> statement-breakpoint
CREATE TABLE "provider_links" (
	"account_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"provider_id" uuid NOT NULL,
	"subject" text COLLATE "C" NOT NULL,
	CONSTRAINT "provider_links_account_id_user_id_pk" PRIMARY KEY("account_id","user_id"),
	CONSTRAINT "provider_links_subject_unique" UNIQUE("account_id","provider_id","subject")
);
--> statement-breakpoint
CREATE TABLE "rule_memberships" (
	"account_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"group_id" uuid NOT NULL,
	CONSTRAINT "rule_memberships_account_id_user_id_group_id_pk" PRIMARY KEY("account_id","user_id","group_id")
);
--> statement-breakpoint
CREATE TABLE "sign_in_flows" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"provider_id" uuid NOT NULL,
	"handle_hash" text COLLATE "C" NOT NULL,
	"answered" boolean DEFAULT false NOT NULL,
	"browser_hash" text COLLATE "C",
	"checks" jsonb NOT NULL,
	"identity" jsonb,
	"return_to" text NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "sign_in_flows_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "sign_in_flows_handle_unique" UNIQUE("handle_hash")
);
--> statement-breakpoint
CREATE TABLE "totp_factors" (
	"account_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"encrypted_seed" text NOT NULL,
	"pending_for" uuid,
	"last_step" integer DEFAULT 0 NOT NULL,
	"recovery_hashes" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "totp_factors_account_id_user_id_pk" PRIMARY KEY("account_id","user_id")
);
--> statement-breakpoint
CREATE TABLE "shares" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"resource_id" text COLLATE "C" NOT NULL,
	"resource_created_at" timestamp (3) with time zone NOT NULL,
	"user_id" uuid,
	"group_id" uuid,
	"policy_id" uuid NOT NULL,
	"custom_policy_id" uuid,
	"expires_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "shares_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "shares_unique" UNIQUE NULLS NOT DISTINCT("account_id","resource_id","user_id","group_id","policy_id"),
	CONSTRAINT "shares_one_holder" CHECK (("shares"."user_id" is null) <> ("shares"."group_id" is null)),
	CONSTRAINT "shares_same_policy" CHECK ("shares"."custom_policy_id" = "shares"."policy_id")
);
--> statement-breakpoint
ALTER TABLE "users" DROP CONSTRAINT "users_name_unique";--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "require_mfa" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "require_sso" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "manager_id" uuid;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "may_manage" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "suspended_by" text;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "actor_account_id" uuid;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "actor_account_name" text;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "agency_id" uuid;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "system_actor" text;--> statement-breakpoint
ALTER TABLE "groups" ADD COLUMN "is_directory_group" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "groups" ADD COLUMN "directory_attributes" jsonb;--> statement-breakpoint
ALTER TABLE "memberships" ADD COLUMN "expires_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "credentials" ADD COLUMN "mfa_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "credentials" ADD COLUMN "must_enrol" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "credentials" ADD COLUMN "provider_id" uuid;--> statement-breakpoint
ALTER TABLE "credentials" ADD COLUMN "holds_until" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "kind" text DEFAULT 'USER' NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "tags" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "has_totp" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "directory_attributes" jsonb;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "last_sign_in_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "agencies" ADD CONSTRAINT "agencies_user" FOREIGN KEY ("account_id","id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "role_sessions" ADD CONSTRAINT "role_sessions_agency" FOREIGN KEY ("account_id","agency_id") REFERENCES "public"."agencies"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "identity_providers" ADD CONSTRAINT "identity_providers_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_links" ADD CONSTRAINT "provider_links_user" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "provider_links" ADD CONSTRAINT "provider_links_provider" FOREIGN KEY ("account_id","provider_id") REFERENCES "public"."identity_providers"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rule_memberships" ADD CONSTRAINT "rule_memberships_membership" FOREIGN KEY ("account_id","user_id","group_id") REFERENCES "public"."memberships"("account_id","user_id","group_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rule_memberships" ADD CONSTRAINT "rule_memberships_link" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."provider_links"("account_id","user_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sign_in_flows" ADD CONSTRAINT "sign_in_flows_provider" FOREIGN KEY ("account_id","provider_id") REFERENCES "public"."identity_providers"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "totp_factors" ADD CONSTRAINT "totp_factors_user" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_resource" FOREIGN KEY ("account_id","resource_id") REFERENCES "public"."resources"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_user" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_group" FOREIGN KEY ("account_id","group_id") REFERENCES "public"."groups"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_policy" FOREIGN KEY ("account_id","custom_policy_id") REFERENCES "public"."policies"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "agencies_by_trusted_account" ON "agencies" USING btree ("trusted_account_id","id");--> statement-breakpoint
CREATE INDEX "sign_in_flows_by_expiry" ON "sign_in_flows" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "shares_by_user" ON "shares" USING btree ("account_id","user_id","policy_id","resource_created_at","resource_id") WHERE "shares"."user_id" is not null;--> statement-breakpoint
CREATE INDEX "shares_by_group" ON "shares" USING btree ("account_id","group_id","policy_id","resource_created_at","resource_id") WHERE "shares"."group_id" is not null;--> statement-breakpoint
CREATE INDEX "shares_by_policy" ON "shares" USING btree ("account_id","policy_id");--> statement-breakpoint
CREATE INDEX "shares_by_expiry" ON "shares" USING btree ("expires_at") WHERE "shares"."expires_at" is not null;--> statement-breakpoint
ALTER TABLE "accounts" ADD CONSTRAINT "accounts_manager" FOREIGN KEY ("manager_id") REFERENCES "public"."accounts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "accounts_by_manager" ON "accounts" USING btree ("manager_id","created_at","id");--> statement-breakpoint
CREATE INDEX "memberships_by_expiry" ON "memberships" USING btree ("expires_at") WHERE "memberships"."expires_at" is not null;--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_name_unique" UNIQUE("account_id","name_key","kind");--> statement-breakpoint
-- A check reads a resource's shares from this index alone. Drizzle cannot declare an included column.
ALTER TABLE "shares" DROP CONSTRAINT "shares_unique", ADD CONSTRAINT "shares_unique" UNIQUE NULLS NOT DISTINCT("account_id","resource_id","user_id","group_id","policy_id") INCLUDE ("expires_at");
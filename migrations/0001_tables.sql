CREATE TABLE "accounts" (
	"id" uuid PRIMARY KEY NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"revision" bigint DEFAULT 0 NOT NULL,
	"stamp" uuid NOT NULL,
	"min_password_length" integer DEFAULT 8 NOT NULL,
	"lockout_attempts" integer DEFAULT 5 NOT NULL,
	"lockout_minutes" integer DEFAULT 15 NOT NULL,
	"session_minutes" integer DEFAULT 720 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "accounts_name_unique" UNIQUE("name_key")
);
--> statement-breakpoint
CREATE TABLE "revisions" (
	"account_id" uuid NOT NULL,
	"revision" bigint NOT NULL,
	"previous_stamp" uuid NOT NULL,
	"touched" jsonb NOT NULL,
	CONSTRAINT "revisions_account_id_revision_pk" PRIMARY KEY("account_id","revision")
);
--> statement-breakpoint
CREATE TABLE "audit_events" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"actor_id" uuid,
	"actor_name" text,
	"operation" text NOT NULL,
	"outcome" text NOT NULL,
	"target_ids" text[] NOT NULL,
	"details" json NOT NULL,
	"source_ip" text,
	"request_id" text NOT NULL,
	CONSTRAINT "audit_events_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "refusal_counts" (
	"account_id" uuid NOT NULL,
	"kind" text COLLATE "C" NOT NULL,
	"hour" timestamp (3) with time zone NOT NULL,
	"count" integer NOT NULL,
	"flood_event_id" uuid NOT NULL,
	CONSTRAINT "refusal_counts_account_id_kind_hour_pk" PRIMARY KEY("account_id","kind","hour")
);
--> statement-breakpoint
CREATE TABLE "grants" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"group_id" uuid NOT NULL,
	"policy_id" uuid NOT NULL,
	"custom_policy_id" uuid,
	"region" text COLLATE "C",
	"project_id" uuid,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "grants_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "grants_unique" UNIQUE NULLS NOT DISTINCT("account_id","group_id","project_id","region","policy_id"),
	CONSTRAINT "grants_one_scope" CHECK ("grants"."region" is null or "grants"."project_id" is null),
	CONSTRAINT "grants_same_policy" CHECK ("grants"."custom_policy_id" = "grants"."policy_id")
);
--> statement-breakpoint
CREATE TABLE "groups" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"description" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "groups_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "groups_name_unique" UNIQUE("account_id","name_key")
);
--> statement-breakpoint
CREATE TABLE "memberships" (
	"account_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"group_id" uuid NOT NULL,
	CONSTRAINT "memberships_account_id_user_id_group_id_pk" PRIMARY KEY("account_id","user_id","group_id")
);
--> statement-breakpoint
CREATE TABLE "policies" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"description" text DEFAULT '' NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"document" json NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "policies_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "policies_name_unique" UNIQUE("account_id","name_key")
);
--> statement-breakpoint
CREATE TABLE "policy_versions" (
	"account_id" uuid NOT NULL,
	"policy_id" uuid NOT NULL,
	"version" integer NOT NULL,
	"document" json NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "policy_versions_account_id_policy_id_version_pk" PRIMARY KEY("account_id","policy_id","version")
);
--> statement-breakpoint
CREATE TABLE "orders" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"project_id" uuid NOT NULL,
	"number" text COLLATE "C" NOT NULL,
	"status" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "orders_account_id_project_id_number_pk" PRIMARY KEY("account_id","project_id","number")
);
--> statement-breakpoint
CREATE TABLE "project_groups" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"project_id" uuid NOT NULL,
	"group_id" uuid NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "project_groups_account_id_project_id_group_id_pk" PRIMARY KEY("account_id","project_id","group_id")
);
--> statement-breakpoint
CREATE TABLE "projects" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"description" text DEFAULT '' NOT NULL,
	"status" text DEFAULT 'ENABLED' NOT NULL,
	"is_default" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "projects_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "projects_name_unique" UNIQUE("account_id","name_key")
);
--> statement-breakpoint
CREATE TABLE "regions" (
	"account_id" uuid NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"description" text DEFAULT '' NOT NULL,
	"parent" text COLLATE "C",
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "regions_pk" PRIMARY KEY("account_id","name"),
	CONSTRAINT "regions_name_unique" UNIQUE("account_id","name_key")
);
--> statement-breakpoint
CREATE TABLE "resources" (
	"account_id" uuid NOT NULL,
	"id" text COLLATE "C" NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"type" text COLLATE "C" NOT NULL,
	"region" text COLLATE "C",
	"project_id" uuid NOT NULL,
	"attached_to_id" text COLLATE "C",
	"tags" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"tag_values" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "resources_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "credentials" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"kind" text NOT NULL,
	"secret_hash" text COLLATE "C" NOT NULL,
	"description" text DEFAULT '' NOT NULL,
	"created_by_id" uuid,
	"expires_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "credentials_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "credentials_secret_unique" UNIQUE("secret_hash")
);
--> statement-breakpoint
CREATE TABLE "sign_in_failures" (
	"account_id" uuid NOT NULL,
	"user_id" uuid NOT NULL,
	"address" text COLLATE "C" NOT NULL,
	"failed_at" jsonb NOT NULL,
	"locked" boolean NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "sign_in_failures_account_id_user_id_address_pk" PRIMARY KEY("account_id","user_id","address")
);
--> statement-breakpoint
CREATE TABLE "users" (
	"account_id" uuid NOT NULL,
	"id" uuid NOT NULL,
	"name" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"email" text,
	"email_key" text COLLATE "C",
	"phone" text,
	"external_id" text COLLATE "C",
	"password_hash" text,
	"is_owner" boolean DEFAULT false NOT NULL,
	"enabled" boolean DEFAULT true NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "users_name_unique" UNIQUE("account_id","name_key"),
	CONSTRAINT "users_email_unique" UNIQUE("account_id","email_key"),
	CONSTRAINT "users_external_id_unique" UNIQUE("account_id","external_id")
);
--> statement-breakpoint
ALTER TABLE "revisions" ADD CONSTRAINT "revisions_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "audit_events" ADD CONSTRAINT "audit_events_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "refusal_counts" ADD CONSTRAINT "refusal_counts_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "grants_group" FOREIGN KEY ("account_id","group_id") REFERENCES "public"."groups"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "grants_policy" FOREIGN KEY ("account_id","custom_policy_id") REFERENCES "public"."policies"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "grants_region" FOREIGN KEY ("account_id","region") REFERENCES "public"."regions"("account_id","name") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "grants" ADD CONSTRAINT "grants_project_group" FOREIGN KEY ("account_id","project_id","group_id") REFERENCES "public"."project_groups"("account_id","project_id","group_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "groups" ADD CONSTRAINT "groups_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_group" FOREIGN KEY ("account_id","group_id") REFERENCES "public"."groups"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "policies" ADD CONSTRAINT "policies_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "policy_versions" ADD CONSTRAINT "policy_versions_policy" FOREIGN KEY ("account_id","policy_id") REFERENCES "public"."policies"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "orders" ADD CONSTRAINT "orders_project" FOREIGN KEY ("account_id","project_id") REFERENCES "public"."projects"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "project_groups" ADD CONSTRAINT "project_groups_project" FOREIGN KEY ("account_id","project_id") REFERENCES "public"."projects"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "project_groups" ADD CONSTRAINT "project_groups_group" FOREIGN KEY ("account_id","group_id") REFERENCES "public"."groups"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "projects" ADD CONSTRAINT "projects_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "regions" ADD CONSTRAINT "regions_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "regions" ADD CONSTRAINT "regions_parent" FOREIGN KEY ("account_id","parent") REFERENCES "public"."regions"("account_id","name") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "resources" ADD CONSTRAINT "resources_project" FOREIGN KEY ("account_id","project_id") REFERENCES "public"."projects"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "resources" ADD CONSTRAINT "resources_region" FOREIGN KEY ("account_id","region") REFERENCES "public"."regions"("account_id","name") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "resources" ADD CONSTRAINT "resources_host" FOREIGN KEY ("account_id","attached_to_id") REFERENCES "public"."resources"("account_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "credentials" ADD CONSTRAINT "credentials_user" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sign_in_failures" ADD CONSTRAINT "sign_in_failures_user" FOREIGN KEY ("account_id","user_id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "audit_events_by_age" ON "audit_events" USING btree ("account_id","at","id");--> statement-breakpoint
CREATE INDEX "grants_by_policy" ON "grants" USING btree ("account_id","policy_id");--> statement-breakpoint
CREATE INDEX "memberships_by_group" ON "memberships" USING btree ("account_id","group_id","user_id");--> statement-breakpoint
CREATE INDEX "orders_by_age" ON "orders" USING btree ("account_id","project_id","created_at","id");--> statement-breakpoint
CREATE INDEX "project_groups_by_group" ON "project_groups" USING btree ("account_id","group_id");--> statement-breakpoint
CREATE UNIQUE INDEX "projects_one_default" ON "projects" USING btree ("account_id") WHERE "projects"."is_default";--> statement-breakpoint
CREATE INDEX "resources_by_age" ON "resources" USING btree ("account_id","created_at","id");--> statement-breakpoint
CREATE INDEX "resources_by_name" ON "resources" USING btree ("account_id","name_key","id");--> statement-breakpoint
CREATE INDEX "resources_by_project" ON "resources" USING btree ("account_id","project_id","created_at","id");--> statement-breakpoint
CREATE INDEX "resources_by_region" ON "resources" USING btree ("account_id","region","type");--> statement-breakpoint
CREATE INDEX "resources_by_host" ON "resources" USING btree ("account_id","attached_to_id") WHERE "resources"."attached_to_id" is not null;--> statement-breakpoint
CREATE INDEX "resources_by_name_part" ON "resources" USING gin ("name_key" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "credentials_by_user" ON "credentials" USING btree ("account_id","user_id");--> statement-breakpoint
CREATE INDEX "credentials_sessions_by_expiry" ON "credentials" USING btree ("expires_at") WHERE "credentials"."kind" = 'SESSION';--> statement-breakpoint
CREATE UNIQUE INDEX "users_one_owner" ON "users" USING btree ("account_id") WHERE "users"."is_owner";--> statement-breakpoint
CREATE INDEX "users_by_age" ON "users" USING btree ("account_id","created_at","id");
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
ALTER TABLE "users" DROP CONSTRAINT "users_name_unique";--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "manager_id" uuid;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "may_manage" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "suspended_by" text;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "actor_account_id" uuid;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "actor_account_name" text;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "agency_id" uuid;--> statement-breakpoint
ALTER TABLE "audit_events" ADD COLUMN "system_actor" text;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "kind" text DEFAULT 'USER' NOT NULL;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "tags" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "agencies" ADD CONSTRAINT "agencies_user" FOREIGN KEY ("account_id","id") REFERENCES "public"."users"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "role_sessions" ADD CONSTRAINT "role_sessions_agency" FOREIGN KEY ("account_id","agency_id") REFERENCES "public"."agencies"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "agencies_by_trusted_account" ON "agencies" USING btree ("trusted_account_id","id");--> statement-breakpoint
ALTER TABLE "accounts" ADD CONSTRAINT "accounts_manager" FOREIGN KEY ("manager_id") REFERENCES "public"."accounts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "accounts_by_manager" ON "accounts" USING btree ("manager_id","created_at","id");--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_name_unique" UNIQUE("account_id","name_key","kind");
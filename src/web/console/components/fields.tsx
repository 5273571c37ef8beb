import { DeleteOutlined, PlusOutlined } from "@ant-design/icons";
import { Button, DatePicker, Form, Input } from "antd";
import dayjs, { type Dayjs } from "dayjs";
import type { ReactNode } from "react";
import type { TagInput } from "../generated/api.js";
import { t } from "../texts/translate.js";
import { REQUIRED } from "./form.js";

export type Expiry = Dayjs | null;

export function toExpiry(instant: string | null | undefined): Expiry {
  return instant ? dayjs(instant) : null;
}

export function toInstant(expiry: Expiry | undefined): string | null {
  return expiry?.toISOString() ?? null;
}

/** The field `expiresAt`, which is empty for never. */
export function ExpiryField({ extra }: { extra?: string }): ReactNode {
  return (
    <Form.Item name="expiresAt" label={t("Ends")} extra={extra}>
      <DatePicker
        className="wide"
        classNames={{ popup: { root: "moment-popup" } }}
        format="YYYY-MM-DD HH:mm"
        showTime
        showNow={false}
        needConfirm={false}
        preserveInvalidOnBlur={false}
        minDate={dayjs()}
        placeholder={t("Never")}
      />
    </Form.Item>
  );
}

/** The field `tags`. */
export function TagsField({ most }: { most: number }): ReactNode {
  return (
    <Form.List name="tags">
      {(rows, { add, remove }, { errors }) => (
        <Form.Item label={t("Tags")}>
          {rows.map(({ key, name }) => (
            <div className="tag-row" key={key}>
              <Form.Item name={[name, "key"]} rules={REQUIRED}>
                <Input aria-label={t("Key")} placeholder={t("Key")} />
              </Form.Item>
              <Form.Item name={[name, "value"]}>
                <Input aria-label={t("Value")} placeholder={t("Value")} />
              </Form.Item>
              <Button aria-label={t("Remove")} icon={<DeleteOutlined aria-hidden />} onClick={() => remove(name)} />
            </div>
          ))}
          <Button
            type="dashed"
            icon={<PlusOutlined aria-hidden />}
            disabled={rows.length >= most}
            onClick={() => add({ key: "", value: "" } satisfies TagInput)}
          >
            {t("Add a tag")}
          </Button>
          <Form.ErrorList errors={errors} />
        </Form.Item>
      )}
    </Form.List>
  );
}

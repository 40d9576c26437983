export interface Product {
  sku: string;
  category?: string;
  price: {
    net: number;
    discount?: number;
  } | null;
  stock?: {
    depot: string;
    qty: string | number;
  }[];
  replacedBy?: string;
}
